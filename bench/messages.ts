import { fileURLToPath } from "node:url";
import type { Bench, Contender, Figure, Row } from "./harness/suite.js";

const SCRIPT = fileURLToPath(new URL("./messages/round-trips.js", import.meta.url));

function roundTrips(name: string, summary: string, ...args: string[]): Row {
  const contender = (way: string): Contender => ({
    name: way,
    command: [process.execPath, SCRIPT, way, ...args],
    seconds: ({ stdout }): number => Number(stdout),
  });
  async function measure(bench: Bench): Promise<Figure[]> {
    const [rings, posted] = await bench.race([contender("rings"), contender("postMessage")]);
    return [
      { label: "round trip over the rings", value: rings.seconds * 1e6, unit: " µs" },
      { label: "round trip by postMessage", value: posted.seconds * 1e6, unit: " µs" },
    ];
  }
  return { name, summary, measure };
}

export const ROWS: readonly Row[] = [
  roundTrips("messages", "eight words from one thread to another and back"),
  roundTrips("messages-busy", "the same while other threads keep every core busy", "busy"),
];
