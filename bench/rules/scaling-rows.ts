import { upTo } from "../../src/support/arrays.js";
import type { Bench, Figure, Row } from "../harness/suite.js";
import { manyRules, program } from "./overhead-rows.js";

/** Assumed: how far above tenfold a tenfold input may go, for caches and the garbage collector. */
const ABOUT_TENFOLD = 13;

/** Orders and their customers, half each, which one rule joins and counts off. */
function manyElements(count: number): string {
  const pair = (id: number): string =>
    `(make customer ^id ${id} ^name name-${id})\n(make order ^customer ${id} ^price ${id}.5)`;
  return `(literalize customer id name)
(literalize order customer price)
(p serve (order ^customer <id>) (customer ^id <id>) --> (remove 1))
(p report (start) - (order) --> (write hello (crlf)))
${upTo(count / 2)
  .map(pair)
  .join("\n")}
(make start)
`;
}

function tenfold(what: string, size: number, textOf: (count: number) => string): Row {
  const measure = async (bench: Bench): Promise<Figure[]> => {
    const contenders = [2, size, 10 * size].map((count) =>
      program(bench, `${count} ${what}`, textOf(count), "HELLO"),
    );
    const [least, small, large] = await bench.race(contenders, 3);
    return (["seconds", "megabytes"] as const).map((measure) => ({
      label: `${measure === "seconds" ? "time" : "memory"} beyond that of 2 ${what}, growth`,
      value: (large[measure] - least[measure]) / (small[measure] - least[measure]),
      unit: "×",
      atMost: ABOUT_TENFOLD,
    }));
  };
  return { name: `many-${what}`, summary: `${size} ${what}, and ten times as many`, measure };
}

export const SCALING_ROWS: readonly Row[] = [
  tenfold("rules", 1000, manyRules),
  tenfold("elements", 100_000, manyElements),
];
