// Times a round trip between threads beside `postMessage`. A process's first few thousand messages
// are much slower than this, until V8 has compiled their path.
import { fileURLToPath } from "node:url";
import type { Bench, Contender, Figure, Output, Row } from "./harness/suite.js";

const SCRIPT = fileURLToPath(new URL("./messages/round-trips.js", import.meta.url));
const TRIPS = 20_000;

function roundTrips(name: string, summary: string, ...args: string[]): Row {
  const contender = (way: string): Contender => ({
    name: way,
    command: [process.execPath, SCRIPT, way, ...args],
    env: { TRIPS: String(TRIPS) },
    seconds: ({ stdout }: Output): number => Number(stdout),
  });
  async function measure(bench: Bench): Promise<Figure[]> {
    const [rings, posted] = await bench.race([contender("rings"), contender("postMessage")]);
    return [
      { label: "round trip over the rings", value: (rings.seconds * 1e6) / TRIPS, unit: " µs" },
      { label: "round trip by postMessage", value: (posted.seconds * 1e6) / TRIPS, unit: " µs" },
    ];
  }
  return { name, summary, measure };
}

export const ROWS: readonly Row[] = [
  roundTrips("messages", `eight words to another thread and back, ${TRIPS} times`),
  roundTrips("messages-busy", "the same while other threads keep every core busy", "busy"),
];
