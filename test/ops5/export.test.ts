import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { batchFile, translateToClips } from "../../src/ops5/export/clips.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { HAS_CLIPS } from "../support/clips.js";
import { testDocExamples } from "../support/doc-examples.js";
import { extendedProgram } from "./extended-programs.js";
import { CASES, outputOf, trimmed } from "./support.js";

const exported = (text, more = {}) =>
  batchFile(translateToClips({ sources: [{ name: "t.ops", text }], ...more }));

function inClips(batch, input = "") {
  const cwd = scratchFolder({ "t.clp": batch });
  const options = { cwd, input, encoding: "utf8", timeout: 20_000 };
  return trimmed(spawnSync("clips", ["-f2", "t.clp"], options).stdout);
}

describe.runIf(HAS_CLIPS)("in CLIPS", () => {
  testDocExamples("docs/benchmarks.md");

  test.each(CASES.filter(({ name }) => name !== "top-level-commands.ops"))(
    "$name writes what the reference does",
    ({ text, input, output }) => {
      expect(inClips(exported(text), input)).toBe(output);
    },
  );

  test.each([
    [
      "a constant among a field's other tests",
      `(p a (v { <x> < 5 5 }) --> (write wrong)) (p b (v { red red }) --> (write red))
       (p c (v { nil << 2 0 >> }) --> (write wrong)) (make v 5) (make v red) (make v)`,
      "RED",
    ],
    [
      "an order test on a symbol",
      "(p a (v { <x> > 1 }) --> (write <x>)) (make v 2) (make v many) (make v)",
      "2",
    ],
    [
      "division, and a whole result that equals an integer",
      `(p a (n <a> <b>) --> (write (compute <a> // <b>) (compute <a> % <b>) (compute <a> quotient <b>) (crlf))
         (make r (compute <a> // <b>)))
       (p two (r 2) --> (write two (crlf))) (make n 5 2.5) (make n -7 2) (make n 1 3)`,
      "0.3333333333333333 1 0\n-3.5 1 -4\n2 0 2\nTWO",
    ],
    [
      "a computed test with a symbol in its text, or a value that build inserts",
      String.raw`(p a (v <> (compute x + 1)) --> (write wrong))
       (p b (step <n>) --> (build \\ (genatom) (v <m>) (v (compute <m> // \\ <n>)) --> (write <m>)))
       (make v 6) (make v 2) (make step 3) (make step 0) (make step many)`,
      "6",
    ],
    [
      "a variable of numbers in a slot that also holds symbols",
      `(p a (n <x>) (v <x> > <x> < (compute <x> * 2)) --> (write <x>))
       (make n 3) (make v many 4 5) (make v 3 4 5)`,
      "3",
    ],
    [
      "a rule of negations alone that is blocked and freed",
      `(p a - (v) - (done) --> (write empty) (make v)) (p b (v) (again) --> (remove 1 2))
       (p c - (w) --> (write last)) (make again)`,
      "EMPTY EMPTY LAST",
    ],
    [
      "a line end that is kept in a field",
      "(p a (v <x>) --> (write a <x> b)) (p b (go) --> (make v (crlf))) (make go)",
      "A\nB",
    ],
    [
      "a file that is written and read",
      `(p a (go) --> (openfile f |o.txt| out) (write f one 2.5 (crlf) two) (closefile f)
         (openfile g |o.txt| in) (write (acceptline g) (accept g) (accept g))) (make go)`,
      "ONE 2.5 TWO END-OF-FILE",
    ],
    [
      "text that looks like CLIPS, also in a rule that is built",
      String.raw`(literalize |a b| |x)| not)
       (p |r") (exit) ;| (|a b| ^|x)| <a&b> ^not <$?v>) --> (write <a&b> |crlf| t (crlf))
         (build \\ <a&b> (test \\ <$?v>) --> (write \\ <$?v> (crlf))) (make test <$?v>))
       (make |a b| ^|x)| |") (exit 3) \\| ^not |?x&~:(exit) 日本|)
       (make |a b| ^|x)| |two${"\n"}lines| ^not false)`,
      'two\nlines crlf T\nFALSE\n") (exit 3) \\ crlf T\n?x&~:(exit) 日本',
    ],
  ])("%s", (_, text, output) => {
    expect([outputOf(text), inClips(exported(text))]).toEqual([output, output]);
  });

  test("computed tests and leading negations fire in the same order", () => {
    let lines = 0;
    for (let seed = 1; seed <= Number(process.env.TWINLAB_SEEDS ?? 30); seed++) {
      const { text, ...options } = extendedProgram(seed);
      const output = outputOf(text, options);
      expect(inClips(exported(text, options)), `seed ${seed}: ${text}`).toBe(output);
      lines += output.split("\n").length;
    }
    expect(lines).toBeGreaterThan(100);
  });

  test("facts, options and external functions come along", () => {
    const cwd = scratchFolder({
      "t.ops": `(literalize item name price)
        (p a (item ^name <n> ^price <p>) --> (write <n> (double (compute <p> // 2))))`,
      "item.csv": "name;price\nnut;7\n",
      "f.clp": "(deffunction double (?x) (* 2 ?x))",
    });
    const options = "--facts item.csv --integer-division --clips-functions f.clp --out t.clp";
    twinlab(["export", "t.ops", "--to", "clips", ...options.split(" ")], { cwd });
    expect(inClips(readFileSync(`${cwd}/t.clp`))).toBe("NUT 6");
  });
});

test("all that cannot be translated is named with its place, and nothing is written", () => {
  const cwd = scratchFolder({
    "t.ops": `(p a (go <x>) --> (write (root <x>)))
(p b (go <x>) --> (build r (a) --> (build s (b) --> (halt))))
(make go 1)
(run 1) (back 1)
(remove 1)
(pbreak a)`,
  });
  const { status, stdout, stderr } = twinlab(["export", "t.ops", "--to=clips", "--out=x"], { cwd });
  expect([status, stdout, existsSync(`${cwd}/x`)]).toEqual([1, "", false]);
  for (const message of [
    /^t.ops:1:26: root is an external function/m,
    /^t.ops:2:19: .*build cannot stand inside build/m,
    /^t.ops:4:9: CLIPS has nothing like back/m,
    /^t.ops:5:1: .*cannot remove by time tag/m,
    /^t.ops:6:1: CLIPS has nothing like pbreak/m,
  ]) {
    expect(stderr).toMatch(message);
  }
});

test("a listing that CLIPS lacks is left out with a warning", () => {
  const { status, stderr } = twinlab(["export", "-e", "(make a) (ppwm a)", "--to", "clips"]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("this listing is left out")]);
});

test("an export does not replace its program", () => {
  const cwd = scratchFolder({ "t.ops": "(make a)" });
  expect(twinlab(["export", "t.ops", "--to=clips", "--out=t.ops"], { cwd }).status).toBe(1);
  expect(readFileSync(`${cwd}/t.ops`, "utf8")).toBe("(make a)");
});
