// Chooses the order tests that a node's ordered indexes stand for. An index serves two. Where there
// are more, the node's first long scans show which two pass least often together.
import { create, exists, List, none } from "./heap";
import { JoinTest, Node } from "./node";
import { ElementIndex } from "./ordered-index";
import { Entry } from "./right-memory";
import { thresholds } from "./state";
import { Token } from "./token";
import { signOf } from "./values";

const MOST_TESTS: i32 = 16;
const PAIRS_PER_SCAN: i32 = 32;

const tests: List<JoinTest> = create<List<JoinTest>>();
/** For each of those, a bit for each sampled pair that passes it. */
const passes: List<i32> = create<List<i32>>();

function listOrderTests(node: Node): void {
  tests.length = 0;
  passes.length = 0;
  for (let test = node.firstTest; exists(test) && tests.length < MOST_TESTS; test = test.next) {
    if (signOf(test.relation) === 0) continue;
    tests.push(test);
    passes.push(0);
  }
}

/** For a new node. With more than two, its choice is open until `sampleRight` and `sampleLeft` close it. */
export function takeOrderTests(node: Node): void {
  listOrderTests(node);
  if (tests.length > 0) node.xTest = tests.at(0);
  if (tests.length > 1) node.yTest = tests.at(1);
  if (tests.length <= 2) return;
  node.passCounts = create<List<i32>>();
  for (let left = tests.length * tests.length; left > 0; left--) node.passCounts.push(0);
}

/** For a node whose index has cost more than it saved. The data may now show a better pair. */
export function chooseAgain(node: Node): void {
  if (exists(node.leftIndex)) node.leftIndex.drop();
  node.rightIndex = none<ElementIndex>();
  node.scansSampled = 0;
  takeOrderTests(node);
}

/** Two limits on one field, or of one variable, are likely to narrow most. */
function isRange(x: JoinTest, y: JoinTest): bool {
  const hasSameVariable = x.stepsUp === y.stepsUp && x.boundField === y.boundField;
  return signOf(x.relation) !== signOf(y.relation) && (x.field === y.field || hasSameVariable);
}

function notePair(index: i32, holds: bool): void {
  passes.put(index, (passes.at(index) << 1) | (holds ? 1 : 0));
}

function endSample(node: Node): void {
  const counts = node.passCounts;
  let least = i32.MAX_VALUE;
  for (let x = 0; x < tests.length; x++) {
    for (let y = x + 1; y < tests.length; y++) {
      const place = x * tests.length + y;
      counts.put(place, counts.at(place) + popcnt(passes.at(x) & passes.at(y)));
      const score = 2 * counts.at(place) + (isRange(tests.at(x), tests.at(y)) ? 0 : 3);
      if (score >= least) continue;
      least = score;
      node.xTest = tests.at(x);
      node.yTest = tests.at(y);
    }
  }
  if (++node.scansSampled < thresholds.indexCost) return;
  counts.destroy();
  node.passCounts = none<List<i32>>();
}

/** Tries the loaded token on the start of a chain of the right memory. */
export function sampleRight(node: Node, start: Entry): void {
  listOrderTests(node);
  let entry = start;
  for (let left = PAIRS_PER_SCAN; left > 0 && exists(entry); left--, entry = entry.following) {
    const element = entry.element;
    for (let index = 0; index < tests.length; index++) {
      const test = tests.at(index);
      notePair(index, test.holds(element.field(test.field), test.value));
    }
  }
  endSample(node);
}

/** Tries the loaded element on the start of a chain of the left memory. */
export function sampleLeft(node: Node, start: Token): void {
  listOrderTests(node);
  let token = start;
  for (let left = PAIRS_PER_SCAN; left > 0 && exists(token); left--, token = token.following) {
    for (let index = 0; index < tests.length; index++) {
      notePair(index, tests.at(index).passes(token));
    }
  }
  endSample(node);
}
