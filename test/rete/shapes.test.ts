// Work is counted here, not timed. Each job is linear or n log n, and is written as people write it.
import { describe, expect, test } from "vitest";
import { ElementStore } from "../../src/rete/elements.js";
import { Network } from "../../src/rete/network/network.js";
import { Random } from "../../src/support/random.js";
import { SUITE } from "../../workloads/index.js";
import { start } from "../ops5/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { solve } from "../workloads/run.js";

const times = (count, form) => Array.from({ length: count }, (_, at) => form(at)).join("\n");

const SHAPES = {
  "a counter before the items": (n) => `(literalize total sum) (literalize item value)
    (p add (total ^sum <s>) (item ^value <v>) --> (remove 2) (modify 1 ^sum (compute <s> + <v>)))
    ${times(n, (at) => `(make item ^value ${at})`)} (make total ^sum 0)`,
  "a cross product that a later condition narrows": (n, random) => `
    (p link (a <x>) (b <y>) (pair <x> <y>) --> (remove 3))
    ${times(n, (at) => `(make a ${at}) (make b ${at}) (make pair ${at} ${random.below(n)})`)}`,
  "the least, again and again": (n, random) => `
    (p take (rank <r>) (x <a>) - (x < <a>) --> (remove 2) (modify 1 ^2 (compute <r> + 1)))
    ${times(n, () => `(make x ${random.below(1e6)})`)} (make rank 0)`,
  "timers and a clock": (n, random) => `
    (p ring (clock <t>) (timer <= <t>) --> (remove 2))
    (p tick (clock { <t> < ${n} }) --> (modify 1 ^2 (compute <t> + 1)))
    ${times(n, () => `(make timer ${random.below(n)})`)} (make clock 0)`,
  "points in spans": (n, random) => `
    (p inside (span <from> <to>) (point { >= <from> < <to> }) --> (write in))
    ${times(n, (at) => `(make span ${at * 10} ${at * 10 + 9}) (make point ${random.below(n * 10)})`)}`,
  "five order tests, of which the last two narrow most": (n, random) => `
    (p within (span <from> <to> <id>) (point { < <to> > <id> } > <id> { >= <from> < <to> }) --> (write in))
    ${times(n, (at) => `(make span ${at * 10} ${at * 10 + 9} -1) (make point -0.5 0 ${random.below(n * 10)})`)}`,
  "counts whose modify frees all that they block": (n, random) => `
    (p open (item <k> nil) - (count <k>) --> (make count <k> 0))
    (p add (item <k> nil) (count <k> <n>) --> (modify 1 ^3 seen) (modify 2 ^3 (compute <n> + 1)))
    ${times(n, () => `(make item ${random.below(7)})`)}`,
  "merging until one is left": (n) => `
    (p merge (x <a>) (x <> <a>) --> (remove 2))
    (p last (x <a>) - (x <> <a>) --> (write <a>))
    ${times(n, (at) => `(make x ${at})`)}`,
  "each number and its successor": (n, random) => `
    (p next (x <m>) (x (compute <m> + 1)) --> (write next))
    (p end - (stop) (x <m>) - (x (compute <m> - 1)) --> (write end))
    ${times(n, () => `(make x ${random.below(n) + [0, 0.5, 2 ** 40][random.below(3)]})`)}`,
  "a time window, whose events come before or after it opens": (n, random) => `
    (p soon (open <t>) (event { > (compute <t> - 5) <= (compute <t> + 5) }) --> (write in))
    (p feed (feed { <k> < ${n} }) --> (make event (compute <k> * 10)) (modify 1 ^2 (compute <k> + 1)))
    (make feed 0) ${times(n, (at) => `(make open ${at * 10}) (make event ${random.below(n * 10)})`)}`,
  "a computed link between a cross product's sides": (n, random) => `
    (p link (a <x>) (b <y>) (pair (compute <x> + 1) <y>) --> (remove 3))
    ${times(n, (at) => `(make a ${at}) (make b ${at}) (make pair ${at} ${random.below(n)})`)}`,
  "a rule for each band of values": (n, random) => `
    ${times(n, (at) => `(p band${at} (x { >= ${at * 5} < ${at * 5 + 5} }) --> (remove 1))`)}
    ${times(n, () => `(make x ${random.below(n * 5)})`)}`,
};

const total = ({ test, activation, comparison, token, ranking }) =>
  test + activation + comparison + token + ranking;

function matched(text, options = {}, strategy = "lex") {
  const store = new ElementStore();
  const matcher = new Network(store, { memories: "hashed", ...options });
  const { engine, result } = start(text, { store, matcher, strategy });
  engine.finishSync();
  return { ...result(), matcher };
}

describe.each(Object.keys(SHAPES))("%s", (name) => {
  test.each(["lex", "mea"])("under %s takes work in proportion to its size", (strategy) => {
    const [small, large] = [1000, 4000].map((size) =>
      total(matched(SHAPES[name](size, new Random(1)), {}, strategy).matcher.work),
    );
    expect(large / small).toBeLessThan(6);
  });

  test("fires as in a plain RETE network", () => {
    const text = SHAPES[name](200, new Random(2));
    const { firings } = matched(text);
    expect(firings.length).toBeGreaterThan(100);
    expect(firings).toEqual(matched(text, { eager: true }).firings);
  });
});

const LINEAR = SUITE.filter(({ benchmark }) => ["linear", "n log n"].includes(benchmark.growth));

test.each(LINEAR)("$name of the suite takes work in proportion to its size", async (entry) => {
  const { generate } = await entry.load();
  const size = Math.ceil(entry.benchmark.size / 8);
  const small = await solve(generate(size, 1));
  const large = await solve(generate(4 * size, 1));
  expect(total(large.work) / total(small.work)).toBeLessThan(7);
});

test("a long search for one match leaves older, losing tokens alone", async () => {
  // Late in Manners most guests are seated, so hundreds of joins fail before one succeeds.
  const { generate } = await SUITE.find(({ name }) => name === "manners").load();
  const [small, large] = [await solve(generate(64, 1)), await solve(generate(256, 1))];
  const perFiring = ({ work, firings }) => total(work) / firings;
  expect(perFiring(large) / perFiring(small)).toBeLessThan(1.5);
});

test("a rule that is joined in another order is still shown as it is written", () => {
  const text = `(literalize a x) (literalize b y) (literalize pair x y)
    (p link (a ^x <x>) (b ^y <y>) (pair ^x <x> ^y <y>) --> (write <x> <y> (crlf)))
    ${times(300, (at) => `(make pair ^x ${at} ^y ${at + 1}) (make a ^x ${at}) (make b ^y ${at})`)}`;
  const { matcher, firings } = matched(text);
  expect(matcher.rules.get(0).written.positions).not.toEqual([0, 1, 2]);
  expect(firings.at(-1)).toBe("299. LINK 2 6 1");
  expect(matched(`${text} (run) (matches link)`).output).toMatch(
    /condition 1, \(a \^x <x>\).*\n.*condition 2, \(b \^y <y>\).*\n.*conditions 1 to 2.*\n.*condition 3, \(pair/,
  );
  const cwd = scratchFolder({ "p.ops": text });
  expect(twinlab(["why", "p.ops", "link", "--with", "898"], { cwd }).stdout).toMatch(
    /1\. \(a \^x <x>\)[\s\S]*FAILS 2\. \(b \^y <y>\)|FAILS 3\. \(pair/,
  );
  // Each a meets each b, and each such pair is looked up among the pairs.
  const { stdout } = twinlab(["network", "p.ops", "--out", "p.dot"], { cwd });
  const [, operations] = stdout.match(/link, condition 3 +([\d,]+)/);
  expect(Number(operations.replace(",", ""))).toBeGreaterThan(300 * 300);
});
