import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkTriangles } from "./check.js";

const FRIENDS = 12;
const REACH = 400;

/** Each person befriends up to twelve of the next 400. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const friends = listOf(size, (one) => {
    const others = listOf(FRIENDS, () => one + 1 + random.below(Math.min(REACH, size)));
    return new Set(others.filter((other) => other < size));
  });
  const data = friends.flatMap((others, one) =>
    [...others].map((other) => make("friends", { one, other })),
  );
  return {
    rules: fixedRules("triangles"),
    data: random.shuffle(data),
    check: (lines: string[][]): string | undefined => checkTriangles(friends, lines),
  };
}
