import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { MATCH_OPERATIONS } from "../../src/rete/network/work.js";
import { openMatcher } from "../../src/rete/open.js";
import { partitioningSchemes, SCHEMES } from "../../src/rete/schemes.js";
import { Survey } from "../../src/rete/survey.js";
import { packagePath } from "../../src/support/package.js";
import { run } from "../ops5/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";

const network = (text, ...args) => twinlab(["network", "-e", text, ...args]);

test("shows the work that a hand count gives", () => {
  // Three a's wait on the left. Each b is one activation, and meets the one a with its key.
  const { stdout } = network(`(p r (a <k>) (b <k>) --> (halt))
    (make a 1) (make a 2) (make a 3) (make b 1) (make b 2)`);
  expect(stdout).toContain("2 act, 2 cmp, 3 tok");
  expect(stdout).toContain("1 firing, 2 tok");
  expect(stdout).toMatch(/<b>a<.*3 passed/);
});

test("numbers leading negations as they are written, and shows a computed test", () => {
  const { stdout } = network(`(p r - (stop) (a <k>) (b > (compute <k> + 1)) -->) (p s - (c) -->)
    (make a 1) (make b 3)`);
  expect(stdout.match(/(?<=<b>)\d\. [^<]*/g)).toEqual(["1. not stop", "3. and b", "1. not c"]);
  expect(stdout).toContain("^2 &#62; (compute &#60;k&#62; + 1)");
  expect(stdout).not.toContain("undefined");
});

const PARTITIONINGS = partitioningSchemes().map((name) => ({ name, ...SCHEMES[name] }));

test.each(PARTITIONINGS)("under $name a rule's matches are divided among its PEs", (scheme) => {
  const store = new ElementStore();
  const survey = new Survey(
    store,
    { memories: "hashed" },
    { pes: 3, planner: scheme.planner({ pes: 3 }) },
  );
  run(
    "(p r (a <k>) (b <k>) --> (write x)) (make a 1) (make a 2) (make a 2) (make b 1) (make b 2)",
    { store, matcher: survey },
  );
  const shares = [...survey.sharesOf(survey.ends.get(0)).values()];
  expect(shares).toHaveLength(scheme.hasCopies ? 3 : 1);
  expect(shares.reduce((sum, share) => sum + share)).toBe(3);
});

// A machine routes keyed's changes to the PEs that need them, where a survey gives each PE all.
test.each(PARTITIONINGS.filter(({ routesChanges }) => !routesChanges))(
  "under $name each PE does what it does on a modelled machine",
  async (scheme) => {
    const text = readFileSync(packagePath("examples/critical-path.ops"), "utf8");
    const machine = loadMachine("presto");
    const [store, surveyed] = [new ElementStore(), new ElementStore()];
    const open = await openMatcher(store, {
      memories: "hashed",
      machine,
      pes: 3,
      scheme: scheme.name,
    });
    run(text, { store, matcher: open.matcher });
    const survey = new Survey(
      surveyed,
      { memories: "hashed" },
      { pes: 3, planner: scheme.planner({ pes: 3 }) },
    );
    run(text, { store: surveyed, matcher: survey });
    for (const [pe, { match }] of open.report().pes.entries()) {
      const { work } = survey.pes[pe].network;
      const priced = MATCH_OPERATIONS.reduce(
        (sum, one) => sum + work[one] * machine.seconds[one],
        0,
      );
      expect(priced / match).toBeCloseTo(1, 6);
    }
    await open.close();
  },
);

test("a user's text stays text in the SVG", () => {
  const names = ['<script>"&amp;', "a\\\\N]]>", "x\u0001'}"];
  const rules = names.map((name) => `(p |${name}| (|${name}| <v>) (b <v>) --> (halt))`);
  const { status, stdout } = network(
    `${rules.join("")} (p || (||) --> (halt))`,
    "--format",
    "svg",
    "--pes",
    "2",
  );
  expect(status).toBe(0);
  const svg = new DOMParser().parseFromString(stdout, "image/svg+xml");
  const texts = [...svg.querySelectorAll("text")].map((one) => one.textContent);
  expect(texts).toEqual(expect.arrayContaining(['|<script>"&amp;|', "|a\\\\N]]>|", "|x '}|"]));
  expect(svg.querySelectorAll("script")).toHaveLength(0);
});

test("a large network is cut to its heaviest rules, or to those named", () => {
  const rules = Array.from({ length: 600 }, (_, at) => `(p r${at} (a ${at}) (b) --> (halt))`);
  const cwd = scratchFolder({ "t.ops": `${rules.join("\n")} (make a 555) (make b)` });
  const draw = (...args) => twinlab(["network", "t.ops", ...args], { cwd });
  const drawn = ({ stdout }) => stdout.match(/(?<=<b>)r\d+/g);
  expect(drawn(draw())).toHaveLength(600);
  expect(drawn(draw("--top", "1"))).toEqual(["r555"]);
  expect(drawn(draw("--rules", "R59*,r7"))).toHaveLength(12);
  expect(draw("--out", "n.svg").stdout).toContain("Drawn: 20 rules");
  expect(readFileSync(join(cwd, "n.svg"), "utf8")).toContain(">r555<");
  expect(draw("--out", "n.svg", "--rules", "*")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("1,200 nodes"),
  });
});

test("draws a rule that was built, and one that was excised", () => {
  const { stdout } = network(
    "(p old (a) --> (build new (a) (a) --> (halt)) (excise old)) (make a)",
    "--pes",
    "2",
  );
  expect(stdout).toMatch(/<b>old<.*1 firing.*[\s\S]*<b>new<.*1 firing/i);
});

test("lists the rules of each PE, and whose work is heavier", () => {
  const text = `(p pair (a <x>) (b <y>) --> (write x)) (p lone (c) --> (write y))
    (make a 1) (make a 2) (make a 3) (make b 1) (make b 2) (make b 3) (make c)`;
  const { stdout } = twinlab(
    ["network", "-e", text, "--scheme", "rule", "--pes", "2", "--out", "n.dot"],
    { cwd: scratchFolder({}) },
  );
  const rows = [...stdout.matchAll(/^ +[01] +(\d+) +(\d+) +\d+ +(pair|lone),/gm)];
  const { pair, lone } = Object.fromEntries(rows.map((row) => [row[3], row.map(Number)]));
  expect([pair[2], lone[2]]).toEqual([1, 1]);
  expect(pair[1]).toBeGreaterThan(lone[1] + 9);
});
