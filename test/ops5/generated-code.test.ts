import { spawnSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { packagePath } from "../../src/support/package.js";
import { Random } from "../../src/support/random.js";
import { CASES, run, start } from "./support.js";

const NEVER = Number.POSITIVE_INFINITY;

/** Gives the list that the source of each generated function goes to. */
function watchGeneration() {
  const sources = [];
  const construct = (target, parts) => {
    sources.push(parts.at(-1));
    return new target(...parts);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

afterEach(() => vi.unstubAllGlobals());

test("generated code fires and writes as the reference does", () => {
  const sources = watchGeneration();
  for (const { name, text, input, firings, output } of CASES) {
    expect(run(text, { input, hotAfter: 0 }), name).toMatchObject({ firings, output });
  }
  expect(sources.length).toBeGreaterThan(CASES.length);
});

function randomProgram(random) {
  const pick = (...items) => items[random.below(items.length)];
  const some = (most, one) => Array.from({ length: random.below(most + 1) }, one).join(" ");
  const rarely = (odd, usual) => (random.below(25) === 0 ? odd : usual);
  const number = () =>
    rarely(
      pick(0, 1e300, 9007199254740991, -4503599627370496),
      pick(1, 2, -3, 7, 0.5, -2.25, 1073741823, -1073741824),
    );
  const operand = (depth) =>
    pick(
      number,
      () => pick("<x>", "<y>", "<w>"),
      () => rarely(pick("<z>", "(genatom)", "(twice <x>)", "(litval y)", "(<x> * 1e308)"), "<x>"),
      depth > 0 ? () => `(${sum(depth - 1)})` : number,
    )();
  const sum = (depth) =>
    `${operand(depth)} ${some(2, () => `${pick("+", "-", "*", "//", "quotient", "%")} ${operand(depth)}`)}`;
  const amount = () => pick(number(), "<x>", "<w>", `(compute ${sum(1)})`);
  const value = () =>
    pick(amount(), amount(), "<z>", pick("nil", "red", "(genatom)", "(substr 1 x y)", "(twice 2)"));
  const field = () =>
    pick(
      () => `^${pick("x", "y")} ${amount()}`,
      () => `^z ${value()} ${some(2, value)}`,
      () => rarely(pick("^300 1", "^<z> 1"), `^${pick(5, 9, 70)} ${value()}`),
    )();
  const action = () =>
    pick(
      () => `(make ${pick("a", "b")} ^x ${amount()} ^y ${amount()} ${some(2, field)})`,
      () => `(modify ${pick(1, 2, "<e>")} ${rarely("b", "")} ${some(3, field)})`,
      () => `(make a ^x 1 ^y 2) (cbind <e>)`,
      () => rarely(`(remove 1 <e>)`, `(remove ${pick(2, "<e>")}) (make b ^x <y> ^y <x>)`),
      () => `(bind ${pick("<w>", "<x>")} ${amount()})`,
      () => `(bind <z> ${some(2, value)})`,
      () => `(write ${some(3, value)} (crlf))`,
    )();
  const rule = (at) => `(p r${at} (a ^x <x> ^z <z>) { <e> (b ^y <y>) } -->
    (bind <w> <y>)\n${Array.from({ length: 1 + random.below(4) }, action).join("\n")})`;
  return `(literalize a x y z) (literalize b x y z) ${rule(1)} ${rule(2)}
    (make a ^x 3 ^y 0.5) (make b ^x 1.5 ^y 4 ^z x)
    (watch ${pick(0, 0, 2)}) (run 8) (back 3) (run 4) (wm)`;
}

function outcome(text, options) {
  const { engine, result } = start(text, { functions: { twice: (n) => n * 2 }, ...options });
  let fault = "";
  try {
    engine.finishSync();
  } catch (error) {
    fault = `${error.name} ${error.message}`;
    engine.load(engine.check({ name: "after", text: "(wm) (back 1) (wm)" }));
    engine.finishSync();
  }
  const { raw, firings, warnings } = result();
  return { raw, firings, warnings, fault };
}

test("generated code does what the closures do, faults and undoing included", () => {
  const random = new Random(1);
  const faults = [];
  let firings = 0;
  for (let round = 0; round < 600; round++) {
    const text = randomProgram(random);
    const options = { integerDivision: round % 4 === 0, sweepEvery: 2 };
    const expected = outcome(text, { ...options, hotAfter: NEVER });
    expect(outcome(text, { ...options, hotAfter: round % 3 }), text).toEqual(expected);
    faults.push(expected.fault);
    firings += expected.firings.length;
  }
  expect(firings).toBeGreaterThan(3000);
  for (const kind of ["needs a number", "by zero", "beyond 2^53", "too large"]) {
    expect(faults.join().includes(kind), kind).toBe(true);
  }
});

test("none of a program's text is in the generated code", () => {
  const sources = watchGeneration();
  const { output } = run(
    `(literalize zebra zebra-count zebra-name)
    (p |zebra"); throw 1; ("| (zebra ^zebra-count { <zebra> < 2 }) -->
      (bind <zebra-too> |zebra*/ \${0}|) (write <zebra-too>)
      (modify 1 ^zebra-count (compute <zebra> + 1.0625) ^zebra-name |zebra\`'|))
    (make zebra ^zebra-count 1)`,
    { hotAfter: 0 },
  );
  expect(output).toBe(`zebra*/ \${0}`);
  expect(sources).toHaveLength(1);
  expect(sources[0]).not.toMatch(/zebra|0625/i);
});

const counting = (last) => `(p count (c { <n> < ${last} }) --> (modify 1 ^2 (compute <n> + 1)))
  (make c 0) (run) (ppwm)`;

test("only a rule that fires often gets generated code", () => {
  const sources = watchGeneration();
  run(counting(100));
  expect(sources).toHaveLength(0);
  run(counting(20_000));
  expect(sources).toHaveLength(1);
});

test("a rule with a small share of the firings waits longer for generated code", () => {
  const sources = watchGeneration();
  const rule = (at) =>
    `(p r${at} (c ${at} { <n> > 0 }) --> (modify 1 ^2 ${(at + 1) % 40} ^3 (compute <n> - 1)))`;
  const ring = Array.from({ length: 40 }, (_, at) => rule(at)).join("\n");
  run(`${ring} (make c 0 ${40 * 100})`, { hotAfter: 10 });
  expect(sources).toHaveLength(0);
  run(`${ring} (make c 0 ${40 * 400})`, { hotAfter: 10 });
  expect(sources).toHaveLength(40);
});

test("a long run works where making code from strings is forbidden", () => {
  const command = [packagePath("dist/src/cli/twinlab.cjs"), "run", "-e", counting(20_000)];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--disallow-code-generation-from-strings", ...command],
    { encoding: "utf8" },
  );
  expect([status, stdout, stderr]).toEqual([0, "40001: (C 20000)\n", ""]);
});
