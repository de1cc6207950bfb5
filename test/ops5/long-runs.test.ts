import { expect, test } from "vitest";
import { NumberMap } from "../../src/ops5/run/number-map.js";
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

test("a NumberMap agrees with a Map through additions and sweeps", () => {
  const random = new Random(1);
  const map = new NumberMap();
  const model = new Map();
  for (let index = 0; index < 20_000; index++) {
    const key = random.below(3000) / 4;
    expect(map.get(key)).toBe(model.get(key));
    if (!model.has(key)) {
      map.add(key, index);
      model.set(key, index);
    }
    if (index % 500 > 0) continue;
    const marks = Uint8Array.from({ length: index + 1 }, () => random.below(2));
    map.retain(marks);
    for (const [one, at] of model) if (!marks[at]) model.delete(one);
  }
});
