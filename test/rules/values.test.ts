import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileRules, InputError } from "../../src/rules/index.js";

const TRICKY = ["", "nil", "NIL", "null", "true", "FALSE", "02134", "1e3", "|a|", '"a"', "<x>"];
const value = fc.oneof(
  fc.constantFrom(
    ...TRICKY,
    "G:1",
    "(crlf)",
    "\ufdd0",
    "\ufdd15",
    "\ud800",
    " a\r\n",
    "2026-01-01",
  ),
  fc.string({ unit: "binary" }),
  fc.double({ noNaN: true }),
  fc.integer(),
  fc.boolean(),
  fc.constant(null),
  fc.date({ noInvalidDate: true }),
);
const SEEDED = { seed: 17, numRuns: 400 };

const attributesOf = (session, name) => session.elements(name).map(({ attributes }) => attributes);

/** The names of the rules that fire on one `v` element for each of the values. */
async function firedOn(rules, ...values) {
  const session = (await compileRules(`(literalize v x) ${rules}`)).session();
  const fired = [];
  session.onFiring(({ rule }) => fired.push(rule));
  for (const x of values) session.make("v", { x });
  session.run();
  return fired.sort();
}

test("any value comes back equal: as made, through rules and functions, and from a saved session", async () => {
  const rules = await compileRules(
    `(literalize given x inner.y inner.deep.z list unused) (vector-attribute list) (literalize copy x seen)
     (p copy (given ^x <x>) --> (make copy ^x <x> ^seen (same <x>)))`,
    { functions: { same: (one) => one } },
  );
  const parts = { y: value, deep: fc.option(fc.record({ z: value }, { requiredKeys: [] })) };
  const given = fc.record(
    {
      x: value,
      inner: fc.option(fc.record(parts, { requiredKeys: [] })),
      list: fc.option(
        fc.array(
          value.filter((one) => !Object.is(one, -0)),
          { maxLength: 3 },
        ),
      ),
    },
    { requiredKeys: ["x"] },
  );
  const property = fc.property(given, (attributes) => {
    const session = rules.session();
    const handle = session.make("given", attributes);
    session.run();
    // To a rule, -0 is 0.
    const x = attributes.x === 0 ? 0 : attributes.x;
    expect(handle.attributes).toEqual(attributes);
    for (const one of [session, rules.restore(JSON.stringify(session.save()))]) {
      expect(attributesOf(one, "given")).toEqual([attributes]);
      expect(attributesOf(one, "copy")).toEqual([{ x, seen: x }]);
    }
  });
  fc.assert(property, SEEDED);
});

test("two values are equal, or in order, just when JavaScript says so of two of one type", async () => {
  const rules = await compileRules(`(literalize a x) (literalize b x)
    (p equal (a ^x <x>) (b ^x <x>) --> (write equal))
    (p less (a ^x <x>) (b ^x > <x>) --> (write less))`);
  const isOrdered = (a, b) =>
    [a, b].every((one) => typeof one === "string") ||
    [a, b].every((one) => typeof one === "number" || one instanceof Date);
  const pair = fc.oneof(
    fc.tuple(value, value),
    value.map((one) => [one, structuredClone(one)]),
    fc.tuple(fc.string(), fc.string()),
  );
  const property = fc.property(pair, ([a, b]) => {
    const session = rules.session();
    session.make("a", { x: a });
    session.make("b", { x: b });
    const isEqual = a instanceof Date && b instanceof Date ? +a === +b : a === b;
    const expected = isEqual ? "equal " : isOrdered(a, b) && a < b ? "less " : "";
    expect(session.run().output).toBe(expected);
  });
  fc.assert(property, SEEDED);
});

test.each([
  ["Oslo", "Oslo", ["oslo", "OSLO", "|Oslo|"]],
  ['"New York"', "New York", ["new york"]],
  ["|gold|", "gold", ["GOLD"]],
  ["aB3x", "aB3x", ["Ab3X"]],
  ['"02134"', "02134", [2134, "2134"]],
  ["12", 12, ["12", new Date(12)]],
  ["0", -0, [false, null, ""]],
  ["false", false, ["false", "FALSE", null, 0]],
  ["TRUE", true, ["TRUE"]],
  ['"true"', "true", [true]],
  ["nil", null, ["nil", "NIL", false, ""]],
  ["null", undefined, ["null"]],
  ['"NIL"', "NIL", [null]],
  ["+", "+", []],
  ["// <x>", "<x>", ["<X>"]],
  ["<< Lima -->  >>", "-->", ["lima"]],
  ["2026-03-01", new Date("2026-03-01"), ["2026-03-01", +new Date("2026-03-01")]],
  ["2026-03-01T09:30+01:00", new Date("2026-03-01T08:30Z"), []],
  ["2026-02-30", "2026-02-30", [new Date("2026-03-02")]],
  ["> 2026-03-01", new Date("2026-03-02"), [new Date("2026-03-01"), "2026-03-02", null]],
  ["{ >= Bergen < Oslo }", "Lima", ["Aarhus", "Oslo", "lima", 5, true, null]],
  ["< (compute 2026-03-01 + 1000)", new Date("2026-03-01"), [new Date("2026-03-02")]],
])("a rule's %s matches %j", async (constant, fitting, others) => {
  const rule = `(p r (v ^x ${constant}) --> (remove 1))`;
  expect([await firedOn(rule, fitting), await firedOn(rule, ...others)]).toEqual([["r"], []]);
});

test("many strings and dates are taken in order, while old ones make room for new", async () => {
  const rules = await compileRules(`(literalize v x)
    (p least (v ^x <x>) - (v ^x < <x>) --> (call take <x>) (remove 1))`);
  const taken = [];
  const session = rules.session({ functions: { take: (x) => taken.push(x) } });
  for (let round = 0; round < 12; round++) {
    const keys = Array.from(
      { length: 700 },
      (_, at) => ((at * 7919 + round) % 10_007) + round * 1e5,
    );
    const spell = [(n) => `customer-${n}`, (n) => `${n.toString(36)}é`, (n) => new Date(n * 1e6)];
    const values = keys.map(spell[round % 3]);
    for (const x of values) session.make("v", { x });
    session.run();
    expect(taken.splice(0)).toEqual(values.sort((a, b) => (a < b ? -1 : 1)));
  }
});

test("keywords ignore case, while classes, attributes and output keep it", async () => {
  const rules = await compileRules(`(LITERALIZE Order zipCode Rest) (Vector-Attribute Rest)
    (STRATEGY Mea)
    (P Show { <O> (Order ^zipCode <Zip>) } -->
      (WRITE <zip> (SUBSTR <o> Rest Inf) (Compute 7 QUOTIENT 2) (LitVal zipCode) (CRLF)))`);
  const session = rules.session();
  session.make("Order", { zipCode: "aB", Rest: [true, new Date(0)] });
  expect(session.run().output).toBe("aB true 1970-01-01T00:00:00.000Z 3 2 \n");
  expect(() => session.make("order")).toThrow("no class order. Did you mean Order?");
});

test("date turns milliseconds and ISO text into dates", async () => {
  const rules = await compileRules(`(literalize a from text) (literalize b until day)
    (p r (a ^from <f> ^text <t>) --> (make b ^until (date (compute <f> + 1000)) ^day (date <t>)))`);
  const session = rules.session();
  session.make("a", { from: runInNewContext("new Date(5000)"), text: "2026-03-01" });
  session.run();
  expect(attributesOf(session, "b")).toEqual([
    { until: new Date(6000), day: new Date("2026-03-01") },
  ]);
});

test("a fresh atom is a string that no element has had, and input keeps its case", async () => {
  const rules = await compileRules(
    "(literalize v x) (p r (go) --> (make v ^x (genatom)) (make v ^x (accept)))",
  );
  const session = rules.session({ input: "Oslo" });
  session.make("v", { x: "G:7" });
  session.make("go");
  session.run();
  expect(attributesOf(session, "v")).toEqual([{ x: "G:7" }, { x: "G:8" }, { x: "Oslo" }]);
});

test("a string that build inserts stays a constant", async () => {
  const rules = await compileRules(`(literalize ban x) (literalize v x)
    (p ban (ban ^x <x>) --> (build \\\\ (genatom) (v ^x \\\\ <x>) --> (remove 1)))`);
  const banned = ["<any>", '") --> (halt)) ; \\', "nil", "12", new Date(7), false];
  const first = rules.session();
  for (const x of banned) first.make("ban", { x });
  first.run();
  for (const session of [rules.restore(JSON.stringify(first.save())), first]) {
    for (const x of [...banned, "other", 12, null]) session.make("v", { x });
    session.run();
    expect(attributesOf(session, "v")).toEqual([{ x: "other" }, { x: 12 }, { x: null }]);
  }
});

describe("an object", async () => {
  const TEXT = `(literalize order id buyer.name buyer.tier tags __proto__) (vector-attribute tags)
    (p rate (order ^buyer.name <n> ^buyer.tier nil) --> (modify 1 (lookUp <n>)))`;
  const functions = { lookUp: (name) => ({ buyer: { tier: `${name}'s` }, tags: [1, "Two"] }) };
  const rules = await compileRules(TEXT, { functions });

  test("is changed only where a modify or a function names it", () => {
    const session = rules.session();
    const order = session.make("order", { id: 1, "buyer.name": "Ann" });
    session.run();
    session.modify(order, { id: undefined, buyer: { name: "Bo" }, tags: ["x"] });
    expect(order.attributes).toStrictEqual({ buyer: { name: "Bo", tier: "Ann's" }, tags: ["x"] });
    session.modify(order, { buyer: null, tags: [] });
    expect(order.attributes).toStrictEqual({ buyer: null, tags: [] });
  });

  test("may be an instance with getters, or have a key that objects inherit", () => {
    class Order {
      get id() {
        return 5;
      }
      tags = ["a"];
    }
    const session = rules.session();
    expect(session.make("order", new Order()).attributes).toStrictEqual({ id: 5, tags: ["a"] });
    const text = '{"__proto__":"x"}';
    expect(JSON.stringify(session.make("order", JSON.parse(text)).attributes)).toBe(text);
  });

  test.each([
    ["orders", {}, "the rules have no class orders. Did you mean order?"],
    ["order", { Id: 1 }, "order has no attribute ^Id. Did you mean ^id?"],
    ["order", { buyer: { teir: 1 } }, "no attribute ^buyer.teir. Did you mean ^buyer.tier?"],
    ["order", { shipping: 1 }, "or compile with ignoreUnknown"],
    ["order", { id: Number.NaN }, "^id of order is NaN"],
    ["order", { id: 1n }, "^id of order is a JavaScript bigint"],
    ["order", { id: new Date("no") }, "an invalid Date"],
    ["order", { id: new Map() }, "an instance of Map"],
    ["order", { id: { a: 1 } }, "Declare its parts, such as id.a."],
    ["order", { id: [1] }, "Declare (vector-attribute id)"],
    ["order", { tags: [{ a: 1 }] }, "^tags[0] of order is an object. Make an element for each"],
    ["order", { tags: "a" }, "takes an array"],
    ["order", { buyer: "Ann" }, "must be an object, for ^buyer.name and ^buyer.tier"],
    ["order", { "^1": "x" }, "field ^1 of order is the class"],
    ["order", [1], "the attributes of order must be an object"],
  ])("make(%j, %o) is refused whole", (name, attributes, message) => {
    const session = rules.session();
    expect(() => session.make(name, attributes)).toThrow(message);
    expect(() => session.make(name, attributes)).toThrow(InputError);
    expect(session.elements()).toEqual([]);
  });

  test("loses its unknown keys with ignoreUnknown", async () => {
    const session = (await compileRules(TEXT, { ignoreUnknown: true })).session();
    const given = { id: 1, lines: [{}], buyer: { age: 3, name: "Ann" } };
    expect(session.make("order", given).attributes).toEqual({ id: 1, buyer: { name: "Ann" } });
  });
});

test("fields without an attribute go by their numbers", async () => {
  const session = (await compileRules("(p r (pair <a> <b>) --> (make swapped <b> <a>))")).session();
  session.make("pair", ["x", 2]);
  session.run();
  expect(attributesOf(session, "swapped")).toEqual([{ "^2": 2, "^3": "x" }]);
});
