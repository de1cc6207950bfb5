// Data from files, from make() and from functions lands in its own field, or is refused.
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { createRuleEngine, InputError, RunError } from "../../src/index.js";
import { readFacts } from "../../src/ops5/data/read-facts.js";
import { formatMemory } from "../../src/ops5/data/write-memory.js";
import { scratchFolder } from "../support/cli.js";
import { outputOf, run } from "./support.js";

// The fields: id and name are 2, total and tier 3, city 4.
const SHOP = "(literalize order id total) (literalize customer name tier city)";
const TAGGED = "(literalize order id tags status)";
const VECTOR = "(literalize order id tags) (vector-attribute tags)";

function load(program, name, content) {
  const file = `${scratchFolder({ [name]: content })}/${name}`;
  return run(`${program} (run) (wm)`, { facts: [readFacts(file)] });
}

function loaded(program, functions = {}) {
  const engine = createRuleEngine({ functions });
  engine.load(program);
  return engine;
}

describe("fact files", () => {
  test.each([
    ["a.csv", "class,id,total,tier\norder,1,500,gold\n", 2],
    ["order.csv", "tier,id,total\ngold,1,500\n", 2],
    ["a.json", '{"order": [\n{"id": 1, "total": 500, "tier": "gold"}]}', 2],
    ["a.jsonl", '{"class": "order", "id": 1, "total": 500, "Tier": ["a", "b"]}', 1],
  ])("another class's column is left out of %s", (name, content, line) => {
    const rule = "(p big (order ^id <id> ^total > 100) --> (write big <id> (crlf)))";
    expect(load(SHOP + rule, name, content)).toMatchObject({
      output: "BIG 1\n1: (ORDER ^ID 1 ^TOTAL 500)",
      warnings: [expect.stringContaining(`:${line}: warning: order has no attribute ^tier`)],
    });
  });

  test("each row is judged by its own class, with one warning for a class and a column", () => {
    const rows = "customer,,,al,gold\norder,1,,al,\norder,2,9,bo,\ncustomer,,7,bo,\n";
    expect(load(SHOP, "a.csv", `class,id,total,name,tier\n${rows}`)).toMatchObject({
      output: [
        "1: (CUSTOMER ^NAME AL ^TIER GOLD)",
        "2: (ORDER ^ID 1)",
        "3: (ORDER ^ID 2 ^TOTAL 9)",
        "4: (CUSTOMER ^NAME BO)",
      ].join("\n"),
      warnings: [
        expect.stringContaining(":3: warning: order has no attribute ^name"),
        expect.stringContaining(":5: warning: customer has no attribute ^total"),
      ],
    });
  });

  test("another class's column does not become part of a vector", () => {
    const program = `${VECTOR} (literalize customer name tier city)`;
    const { output, warnings } = load(program, "order.json", '{"tags": ["a"], "city": "x"}');
    expect([output, warnings.length]).toEqual(["1: (ORDER ^TAGS A)", 1]);
  });

  test("a borrowed attribute whose field is free still works", () => {
    const program = `${SHOP} (p r (order ^city <c>) --> (write <c>) (remove 1))`;
    expect(load(program, "order.csv", "id,city\n1,rome\n")).toMatchObject({
      output: "ROME",
      warnings: [],
    });
  });

  test.each([
    [TAGGED, "order.json", '{"status": "new", "tags": ["gift", "rush"]}', "vector-attribute tags"],
    [TAGGED, "order.jsonl", '{"tags": ["a"]}\n{"tags": ["a", "b"]}', ":2: the 2 values for ^tags"],
    [SHOP, "order.csv", "total,^3\n1,\n1,2\n", ':3: "total" and "^3" both set field 3'],
    [SHOP, "order.json", '{"id": 1, "ID": 2}', '"id" and "ID" both set field 2'],
    ["(literalize a x-y)", "a.json", '{"x y": 1, "x_y": 2}', "both set field 2"],
    [
      SHOP,
      "order.json",
      '[{"id": 1},\n{"id" : 1,\n"id": 2}]',
      ':3:1: this object has the key "id"',
    ],
    [SHOP, "a.json", '{"order": [{"id": 1}],\n"order": [{"id": 2}]}', ":2:1: this object has"],
    [SHOP, "a.json", '{"class": "order", "Class": "customer"}', "the class a second time"],
    [SHOP, "other.json", '{"total": 1, "tier": 2}', "both set field 3"],
    [VECTOR, "order.json", '{"tags": ["a", "b"], "^4": "c"}', '"tags" and "^4" both set field 4'],
    [SHOP, "a.json", '[["order", [1, 2], 3]]', "both set field 3"],
  ])("%s refuses %s with %s", (program, name, content, message) => {
    expect(() => load(program, name, content)).toThrow(message);
  });

  test.each([
    ['{"tags": ["a"], "status": "new"}', "^TAGS A ^STATUS NEW"],
    ['{"^2": [1, "a", "new"]}', "^ID 1 ^TAGS A ^STATUS NEW"],
    ['{"status": ["a", "b"]}', "^STATUS A B"],
    ['{"id": 1, "ID": 1}', "^ID 1"],
  ])("%s harms nothing, and loads", (content, fields) => {
    const expected = outputOf(`${TAGGED} (make order ${fields}) (wm)`);
    expect(load(TAGGED, "order.json", content)).toMatchObject({ output: expected, warnings: [] });
  });

  test.each(["csv", "json", "jsonl"])("what program text set anywhere reads back from %s", (as) => {
    const program = `${SHOP} (literalize odd v x) (vector-attribute v) (literal v = 6 x = 7)`;
    const makes = `(make order ^total 5 ^tier gold ^city rome) (make customer ^id 1 2 3 4)
      (make other ^total 1 2) (make odd ^v 1 2 3)`;
    const before = run(`${program} ${makes} (wm)`);
    expect(before.output).toContain("1: (ORDER ^TOTAL GOLD");
    const saved = formatMemory(before.engine.runtime, as);
    expect(load(program, `out.${as}`, saved)).toMatchObject({ output: before.output });
  });
});

const NO_VALUES = [
  ["an instance of Date", () => new Date()],
  ["an instance of Date", () => runInNewContext("new Date()")],
  ["an instance of Map", () => new Map([["id", 1]])],
  ["an instance of Set", () => new Set([1])],
  ["an instance of Float64Array", () => Float64Array.of(1, 2)],
  ["an instance of Error", () => Object.assign(new Error("no"), { id: 1 })],
  ["an instance of Money", () => new (class Money {})()],
  ["a JavaScript function", () => () => 1],
  ["a JavaScript symbol", () => Symbol("s")],
  ["a nested array", () => [[1]]],
  ["a promise", () => Promise.reject(new Error("late"))],
  // biome-ignore lint/suspicious/noThenProperty: a thenable is the case under test
  ["a promise", () => ({ then: () => {} })],
  ["NaN", () => Number.NaN],
];

describe("make()", () => {
  test.each([
    [SHOP, { id: 1, total: 500, tier: "gold" }, "order has no attribute ^tier"],
    [SHOP, { tier: "gold" }, "order has no attribute ^tier"],
    [TAGGED, { status: "new", tags: ["gift", "rush"] }, "vector-attribute"],
    [SHOP, { id: 1, "^ID": 2 }, "both set field 2"],
    [SHOP, { total: 1, 3: 2 }, "both set field 3"],
    [SHOP, { 1: "customer" }, "both set field 1"],
    [SHOP, [1, { id: 2 }], "both set field 2"],
    [VECTOR, { tags: ["a", "b"], 4: "c" }, "both set field 4"],
  ])("%s refuses %j", (program, values, message) => {
    const engine = loaded(program);
    expect(() => engine.make("order", values)).toThrow(message);
    expect(engine.elements()).toEqual([]);
  });

  test.each(NO_VALUES)("refuses %s at any depth", (what, value) => {
    const engine = loaded(VECTOR);
    for (const wrap of [(v) => v, (v) => [v], (v) => ({ id: v }), (v) => ({ tags: [1, v] })]) {
      expect(() => engine.make("order", wrap(value()))).toThrow(InputError);
    }
    expect(() => engine.make("order", { id: value() })).toThrow(`${what} cannot be a value`);
  });

  test("takes any object of attributes, and passes over undefined", () => {
    class Order {
      id = 1;
      get total() {
        return 5;
      }
      get unrelated() {
        throw new Error("not an attribute");
      }
    }
    const engine = loaded(SHOP);
    engine.make("order", new Order());
    engine.make("order", runInNewContext("({ id: 1, total: 5 })"));
    engine.make("order", Object.assign(Object.create(null), { id: 1, total: 5 }));
    engine.make("order", { id: 1, total: 5, ID: undefined, tier: undefined, odd: undefined });
    expect(engine.elements().map(({ fields }) => fields)).toEqual(Array(4).fill(["ORDER", 1, 5]));
  });
});

describe("what a function returns", () => {
  const OLD = { due: "NEVER", price: 99, state: "NEW" };

  function modify(terms, f) {
    const engine = loaded(
      `(literalize bill due price state) (literalize payer name tier)
      (p fill (bill) --> (bind <a> price) (modify 1 ${terms}) (halt))`,
      { f },
    );
    engine.make("bill", OLD);
    return { engine, bill: () => engine.elements()[0].attributes };
  }

  test.each(NO_VALUES)("%s is a fault at any depth, and the element stays", (what, value) => {
    for (const wrap of [(v) => v, (v) => [v], (v) => [{ due: v }], (v) => [{ state: [1, v] }]]) {
      const { engine, bill } = modify("^due (f)", () => wrap(value()));
      expect(() => engine.run()).toThrow(RunError);
      expect(bill()).toEqual(OLD);
    }
    expect(() => modify("^due (f)", value).engine.run()).toThrow(what);
  });

  test.each([
    ["^price (f)", undefined],
    ["^price (f)", []],
    ["^price (f)", [undefined]],
    ["^3 (f)", undefined],
    ["^<a> (f)", undefined],
    ["^price (f) new", undefined],
    ["(f)", [{ price: undefined }]],
    ["(f)", [{ price: [] }]],
  ])("%s with %j leaves nil, not the old value", (terms, result) => {
    const { engine, bill } = modify(terms, () => result);
    engine.run();
    expect(bill()).toEqual({ due: "NEVER", state: "NEW" });
  });

  test.each([
    ["(f)", [{ tier: "gold" }], "bill has no attribute ^tier"],
    ["(f)", [{ due: [1, 2] }], "vector-attribute due"],
    ["(f)", [{ due: 1 }, { DUE: 2 }], "both set field 2"],
    ["^due (f)", [1, 2], "vector-attribute due"],
    ["^due (f)", [1, { due: 2 }], "both set field 2"],
    ["^due (f)", { price: 1 }, "an object cannot be the value of ^due"],
    ["^due (compute (f) + 1)", [{ price: 1 }], "only make and modify"],
  ])("%s with %j is a fault", (terms, result, message) => {
    expect(() => modify(terms, () => result).engine.run()).toThrow(message);
  });

  test.each([
    [[9], "(V ^K 2 ^VS 9)"],
    [[], "(V ^K 2)"],
  ])("the vector %j in an object replaces a longer one", (vs, element) => {
    const program = `(vector-attribute vs) (literalize v k vs) (p r (v ^k 1) --> (modify 1 ^k 2 (f)))
      (make v ^k 1 ^vs a b c) (run) (wm)`;
    expect(run(program, { functions: { f: () => ({ vs }) } }).output).toBe(`3: ${element}`);
  });

  test("an object that opens a modify sets just its attributes", () => {
    const { engine, bill } = modify("(f)", () => [{ price: 5 }]);
    expect([engine.run().warnings, bill()]).toEqual([[], { ...OLD, price: 5 }]);
  });

  test("values fill empty fields in turn, with a warning after a plain attribute", () => {
    const program = "(literalize at x y) (make at (f)) (make at ^2 (f)) (make at ^x (f)) (wm)";
    expect(run(program, { functions: { f: () => [1, 2] } })).toMatchObject({
      output: [1, 2, 3].map((tag) => `${tag}: (AT ^X 1 ^Y 2)`).join("\n"),
      warnings: [expect.stringMatching(/^t.ops:1:64: warning: .*vector-attribute x/)],
    });
  });
});
