import { expect, test } from "vitest";
import { Values } from "../../src/ops5/run/values.js";
import { NumberTable } from "../../src/rete/codes.js";
import { Random } from "../../src/support/random.js";
import { outputOf, run } from "./support.js";

const functions = { name: (n) => `name-${n}` };
const churn = (cycles) => `(literalize c n x g s)
  (p step (c ^n {<n> < ${cycles}}) -->
    (modify 1 ^n (compute <n> + 1) ^x (compute <n> + 0.5) ^g (genatom) ^s (name <n>)))
  (make c ^n 0)`;

test("codes and records are used again, however long a run makes new ones", () => {
  const { engine } = run(churn(100_000), { functions });
  const { memory, store } = engine.runtime;
  const [element] = memory.elements.ordered();
  const indexes = [2, 3, 4].map((field) => store.field(element, field) >> 2);
  expect(Math.max(element, ...indexes)).toBeLessThan(10_000);
});

test("a sweep spares what rules, elements and the history hold", () => {
  const program = `${churn(20_000)} (make keep 0.125 kept (genatom))
    (p first (c ^n 0) (keep) --> (write once 2.25 (crlf)))
    (p last (c ^n 20000 ^x 19999.5 ^s name-19999) (keep 0.125) --> (write once 2.25 (crlf)))
    (run) (back 32) (wm)`;
  expect(outputOf(program, { functions }).split("\n")).toEqual([
    "ONCE 2.25",
    "ONCE 2.25",
    "2: (KEEP 0.125 KEPT G:1)",
    "39940: (C ^N 19969 ^X 19968.5 ^G G:19970 ^S NAME-19968)",
  ]);
});

test("what back needs of an instantiation that is blocked again and again does not grow", () => {
  const program = `(p on (lamp) - (cover) --> (make switch))
    (p cover (switch) --> (remove 1) (make cover)) (p off (cover) --> (remove 1)) (make lamp)`;
  const [short, long] = [5000, 50_000].map((maxCycles) =>
    run(program, { maxCycles }).engine.runtime.matcher.bytesTaken(),
  );
  expect(long).toBe(short);
});

test("a value has one code, and a code one value, through any number of sweeps", () => {
  const random = new Random(1);
  const values = new Values(new NumberTable(), false);
  const held = new Map();
  const wrong = [];
  for (let step = 0; step < 30_000; step++) {
    const number = random.below(3000);
    // Fresh symbols are spelled out only after many have come and gone.
    const given = [number / 4, `S${number}`, step > 3000 ? `G:${number * 2 + 1}` : 0.5, undefined];
    const asked = given[random.below(4)];
    const code = asked === undefined ? values.fresh() : values.codeOf(asked);
    const atom = asked ?? values.atomOf(code);
    if (held.has(atom) && (asked === undefined || held.get(atom) !== code)) wrong.push(atom);
    held.set(atom, code);
    if (step % 500 > 0) continue;
    for (const [one, itsCode] of held) {
      if (values.atomOf(itsCode) !== one) wrong.push(one);
      if (random.below(4) === 0) held.delete(one);
    }
    values.sweep(() => {
      for (const one of held.values()) values.mark(one);
      return held.size;
    });
  }
  expect(wrong).toEqual([]);
});
