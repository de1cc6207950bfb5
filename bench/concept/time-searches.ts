// time-searches.js BASE [METHOD]: times searches through the library, and prints JSON.
import { createHash } from "node:crypto";
import type { Method } from "../../src/concept/search/methods.js";
import { openConceptBase, type SimilarConcepts } from "../../src/index.js";
import { secondsSince } from "../../src/support/clock.js";
import { Random } from "../../src/support/random.js";

const WARM_UP = 200;
const TIMED = 1000;

const [file, method] = process.argv.slice(2) as [string, Method | undefined];
const base = await openConceptBase(file);
// Shuffled, so that no key is asked twice, the warm-up included.
const words = new Random(1).shuffle([...base.concepts]);
const search = (key: string, at: number): SimilarConcepts =>
  base.similar(key, { viewpoint: words[words.length - 1 - at], method });

words.slice(TIMED, TIMED + WARM_UP).forEach(search);
const start = performance.now();
const found = words.slice(0, TIMED).map(search);
const seconds = secondsSince(start);

const counts = found.map(({ evaluated }) => evaluated).sort((a, b) => a - b);
console.log(
  JSON.stringify({
    seconds,
    answers: createHash("sha256")
      .update(JSON.stringify(found.map(({ results }) => results)))
      .digest("hex"),
    median: counts[TIMED / 2],
    mean: counts.reduce((sum, count) => sum + count) / TIMED,
  }),
);
