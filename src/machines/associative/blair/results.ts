import { grouped } from "../../../support/phrases.js";
import {
  type Check,
  type Finding,
  ordering,
  type PublishedResult,
} from "../../../support/published.js";
import { alike, exactly } from "../checks.js";
import { ArrayClock } from "../clock.js";
import { blankWord, type Word } from "../words.js";
import { BLAIR_BITS, BlairChip, GROUPS, type Group } from "./chip.js";
import { Iterations } from "./iteration.js";
import { type Edge, shortestPaths } from "./shortest-paths.js";

const PAPER = "Blair on content-addressable memory";
const CHIP_WORDS = 16;
const BLANK: Word = blankWord(BLAIR_BITS);

function wordOfBytes(bytes: readonly number[]): Word {
  const word = blankWord(BLAIR_BITS);
  new Uint8Array(word.buffer).set(bytes);
  return word;
}

const wordOfText = (text: string): Word => wordOfBytes([...text].map((one) => one.charCodeAt(0)));
const textOf = (word: Word): string =>
  String.fromCharCode(...new Uint8Array(word.buffer).filter((byte) => byte > 0));

const STEMS = ["qwerty", "qwepty"];
const familyOf = (stem: string): string[] => [..."12345678"].map((digit) => stem + digit);
/** By characters. It takes in the fourth, in which the two stems differ. */
const MASK: Word = wordOfBytes([..."1011110"].map((digit) => 0xff * Number(digit)));

function fillAndRead(chip: BlairChip, group: Group): Check[] {
  const texts = STEMS.flatMap(familyOf);
  let written = 0;
  chip.emptyMemory();
  while (!chip.isFull && written < texts.length) chip.insert(wordOfText(texts[written++]));
  const where = `group ${group + 1}`;
  const checks = [exactly(`${where}: writes until full`, chip.isFull ? written : 0, CHIP_WORDS)];
  for (const stem of STEMS) {
    const read: string[] = [];
    chip.compare(wordOfText(`${stem}0`), MASK, group);
    for (; chip.isActive(group); chip.next(group)) read.push(textOf(chip.read(group)));
    const right = alike(read, familyOf(stem));
    checks.push(
      exactly(`${where}: words that answer ${stem}0`, read.length, 8),
      exactly(`${where}: of those, ${stem}1 to 8 in order`, right, 8),
    );
  }
  return checks;
}

function acceptance(): Finding {
  const clock = new ArrayClock();
  const chip = new BlairChip(CHIP_WORDS, clock);
  const checks = GROUPS.flatMap((group) => fillAndRead(chip, group));
  let removed = 0;
  chip.compare(BLANK, BLANK, 0);
  for (; chip.isActive(0); removed++) chip.remove(0);
  const comparing = clock.timeOf(() => chip.compare(BLANK, BLANK, 0));
  chip.compare(BLANK, BLANK, 1);
  const active = GROUPS.filter((group) => chip.isActive(group)).length;
  return {
    setup: [
      `The thesis's eight steps, on a model of the basic chip of ${CHIP_WORDS} words. It is a test of function: the thesis times no program.`,
    ],
    checks: [
      ...checks,
      exactly("removals until empty", removed, CHIP_WORDS),
      exactly("groups that answer when it is empty", active, 0),
      exactly("clock cycles of a comparison", comparing, 65),
    ],
    remarks: [`The test takes ${grouped(clock.time)} clock cycles, without the chain's settling.`],
    charts: [],
  };
}

const node = (name: string): number => name.charCodeAt(0);
const EDGES: Edge[] = "AB8 AG7 AH6 AJ4 AC3 CD3 CE2 DF1 EF1 EJ12 HI9"
  .split(" ")
  .map((edge) => [node(edge[0]), node(edge[1]), Number(edge.slice(2))]);
const SOURCE: number = node("A");

/** Bellman and Ford's way, which shares nothing with the program in the CAM. */
function relaxed(): Map<number, number> {
  const distances = new Map([[SOURCE, 0]]);
  const known = (at: number): number => distances.get(at) ?? Number.POSITIVE_INFINITY;
  for (let round = 0; round < EDGES.length; round++) {
    for (const [one, other, cost] of EDGES) {
      distances.set(one, Math.min(known(one), known(other) + cost));
      distances.set(other, Math.min(known(other), known(one) + cost));
    }
  }
  return distances;
}

/** How many loops over a word can be opened inside each other. */
function deepestNesting(): number {
  const chip = new BlairChip(1, new ArrayClock());
  const loops = new Iterations(chip);
  let depth = 0;
  const nest = (): void =>
    loops.forEach(BLANK, BLANK, () => {
      if (++depth < CHIP_WORDS) nest();
      return "stop";
    });
  chip.insert(BLANK);
  try {
    nest();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return depth;
}

function paths(): Finding {
  const expected = relaxed();
  const words = 2 * EDGES.length + expected.size;
  const clock = new ArrayClock();
  const found = [...shortestPaths(new BlairChip(words, clock), EDGES, SOURCE)];
  const right = found.filter(([at, distance]) => expected.get(at) === distance).length;
  const listed = found
    .sort((a, b) => a[1] - b[1] || a[0] - b[0])
    .map(([at, distance]) => `${String.fromCharCode(at)} ${distance}`);
  return {
    setup: [
      "The thesis's graph, and a program of our own that keeps the edges and the distances in the CAM.",
      "The thesis prints no output, so the distances are held against those of the Bellman–Ford algorithm.",
    ],
    checks: [
      ordering(
        { what: "nodes at the right distance", kind: "simulated", value: right },
        `all ${expected.size}`,
        right === expected.size,
      ),
      exactly("iterations that can be nested", deepestNesting(), 2),
    ],
    remarks: [
      `The distances are ${listed.join(", ")}.`,
      `It takes ${grouped(clock.time)} clock cycles and ${words} words, which is more than either chip had.`,
    ],
    charts: [],
  };
}

export const RESULTS: PublishedResult[] = [
  {
    id: "blair-acceptance",
    title: "The chip's acceptance test",
    paper: PAPER,
    source: "Blair, section 3.2.2",
    claim:
      "A sound chip is full after 16 writes, gives each family of 8 words to a masked search through either group of tags, and is empty after 16 removals.",
    basis: "measurement",
    reproduce: acceptance,
  },
  {
    id: "blair-paths",
    title: "Shortest paths in the CAM",
    paper: PAPER,
    source: "Blair, chapter 7",
    claim:
      "Dijkstra's algorithm runs on words in the CAM, with no more than two nested iterations.",
    basis: "arithmetic",
    reproduce: paths,
  },
];
