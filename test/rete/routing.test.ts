import { expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { run } from "../ops5/support.js";

/** The constant tests that all PEs pay for, told from how their time grows with a test's price. */
async function testsPaidFor(text) {
  const presto = loadMachine("presto");
  const seconds = [];
  for (const price of [0, 1]) {
    const machine = { ...presto, seconds: { ...presto.seconds, test: price } };
    const store = new ElementStore();
    const open = await openMatcher(store, { machine, scheme: "keyed", pes: 4, memories: "list" });
    run(text, { store, matcher: open.matcher });
    seconds.push(open.report().pes.reduce((sum, { match }) => sum + match, 0));
    await open.close();
  }
  return Math.round(seconds[1] - seconds[0]);
}

const PAIR = "(p pair (a <k>) (b <k>) --> (halt))";
const makes = (name) => Array.from({ length: 20 }, (_, key) => `(make ${name} ${key})`).join(" ");

test("under keyed the sender pays for finding a change's PEs", async () => {
  // The sender looks up the class and hashes the key. So does the one PE that gets the element.
  expect(await testsPaidFor(`${PAIR} ${makes("a")}`)).toBe(20 * (2 + 2));
  // What no rule wants costs the sender its look-up, and goes nowhere.
  expect(await testsPaidFor(`${PAIR} ${makes("c")}`)).toBe(20);
});

test("an excised rule costs the sender nothing more", async () => {
  const old = "(p old (c > 5) (c < 3) --> (halt)) (excise old)";
  expect(await testsPaidFor(`${PAIR} ${old} ${makes("c")}`)).toBe(20);
});
