// time-searches.js BASE [METHOD]: times searches, and prints JSON.
import { createHash } from "node:crypto";
import { LoadedBase, type Question } from "../../src/concept/base.js";
import { readBase } from "../../src/concept/base-file.js";
import type { Matches } from "../../src/concept/candidates.js";
import { inverted } from "../../src/concept/inverted.js";
import type { Method } from "../../src/concept/search/methods.js";
import { secondsSince } from "../../src/support/clock.js";
import { Random } from "../../src/support/random.js";

const WARM_UP = 200;
const TIMED = 1000;

const [file, method] = process.argv.slice(2) as [string, Method | undefined];
const base = new LoadedBase(readBase(file));
inverted(base.data.rows);
// Shuffled, so that no key is asked twice, the warm-up included.
const words = new Random(1).shuffle([...base.concepts]);
const viewpointFor = (at: number): string => words[words.length - 1 - at];
// The methods are timed on the concepts themselves, without the choice of a sense.
const questions = words
  .slice(0, 2 * TIMED)
  .map((key, at) => base.ask([`${key}#usual`], { viewpoint: viewpointFor(at) }))
  .filter(({ readings }) => readings[0].isConcept);
const search = (question: Question): Matches => base.search(question, { method });

questions.slice(TIMED, TIMED + WARM_UP).forEach(search);
const start = performance.now();
const found = questions.slice(0, TIMED).map(search);
const seconds = secondsSince(start);

const wordsStart = performance.now();
for (let at = 2 * TIMED; at < 3 * TIMED; at++)
  base.ask([words[at]], { viewpoint: viewpointFor(at) });
const wordSeconds = secondsSince(wordsStart);

const counts = found.map(({ evaluated }) => evaluated).sort((a, b) => a - b);
console.log(
  JSON.stringify({
    seconds,
    wordSeconds,
    answers: createHash("sha256")
      .update(JSON.stringify(found.map(({ matches }) => matches)))
      .digest("hex"),
    median: counts[TIMED / 2],
    mean: counts.reduce((sum, count) => sum + count) / TIMED,
  }),
);
