// The join benchmarks of Yukawa's Table 3.1: set A has several equal rules, set B one large one.

import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import { type Generator, make, type Problem } from "../workload.js";
import { checkPairs, type Item } from "./check.js";

const HEADING = `; Each rule joins two classes of its own on equal keys. A key occurs once in each class, so with
; list memories nearly all of the work is comparing.
`;

function rule(number: number): string {
  return `
(literalize left-${number} key id)
(literalize right-${number} key id)

(p join-${number}
  (left-${number} ^key <key> ^id <left>)
  (right-${number} ^key <key> ^id <right>)
  -->
  (write pair <left> <right> (crlf)))
`;
}

function generate(rules: number, keys: number, seed: number): Problem {
  const items: Item[] = upTo(rules).flatMap((rule) =>
    upTo(keys).flatMap((key): Item[] => [
      { side: "left", rule, key },
      { side: "right", rule, key },
    ]),
  );
  new Random(seed).shuffle(items);
  return {
    rules: HEADING + upTo(rules).map(rule).join(""),
    data: items.map(({ side, rule, key }, index) =>
      make(`${side}-${rule}`, { key, id: index + 1 }),
    ),
    check: (lines: string[][]): string | undefined => checkPairs(items, lines),
  };
}

/** A generator of that many rules, whose size is the number of elements in each class. */
export function joins(rules: number): Generator {
  return { generate: (size: number, seed: number): Problem => generate(rules, size, seed) };
}
