// Whatever a program does on one thread, it does on several and on a modelled machine.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { partitioningSchemes, SCHEMES } from "../../src/rete/schemes.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { CASES, run, start } from "./support.js";

const PAIRS = `(literalize left key n) (literalize right key n)
  (p pair (left ^key <k> ^n <a>) (right ^key <k> ^n <b>) - (seen <a> <b>)
     --> (write <a> <b> (crlf)) (make seen <a> <b>))
  (p lone { <l> (left ^key <k> ^n <a>) } - (right ^key <k>) --> (write lone <a> (crlf)) (remove <l>))
  (p count-down { <r> (right ^n { <n> > 12 }) } --> (modify <r> ^n (compute <n> - 1)))
  (make left ^key a ^n 1) (make right ^key b ^n 11) (make left ^key b ^n 2) (make left ^key c ^n 3)
  (make right ^key a ^n 14) (make right ^key a ^n 12) (make left ^key a ^n 4)`;

/** Programs that do more than match and fire. */
const BUSY = {
  runs: `${PAIRS} (run 2) (cs) (make right ^key c ^n 13) (remove 3) (run 1) (cs) (run) (wm)`,
  strategy: `${PAIRS} (run 1) (strategy mea) (cs) (run 3) (strategy lex) (cs) (run)`,
  back: `${PAIRS} (run 5) (back 3) (cs) (wm) (run 2) (back 1) (run) (back 32) (cs) (run)`,
  excise: `${PAIRS} (run 3) (excise pair) (cs) (run 1)
    (p pair (right ^n <b>) (left ^n < <b>) --> (write again <b> (crlf))) (cs) (run 4)
    (p pair (seen <a> <b>) - (left ^n > <a>) --> (write top <a> <b> (crlf))) (run)`,
  "back over a new rule": `${PAIRS} (run 4)
    (p late (seen <a>) (left ^n <a>) --> (write late <a> (crlf)))
    (run 2) (excise count-down) (back 5) (cs) (run)`,
  build: `${PAIRS}
    (p teach (seen <a> <b>) --> (build \\\\ (genatom) (left ^n \\\\ <a>) (right ^n { <m> <= \\\\ <b> })
       --> (write learnt \\\\ <a> <m> (crlf))))
    (run 6) (cs) (run)`,
  "computed tests and leading negations": `${PAIRS}
    (p next - (stop) (left ^n <a>) (right ^n (compute <a> + 10)) - (left ^n > (compute <a> * 3))
       --> (write next <a> (crlf)))
    (p begin - (stop) - (seen 0) --> (make stop) (make seen 0))
    (p idle - (seen 1 (compute 1 // 3)) --> (write idle (crlf)))
    (run) (back 3) (cs) (run) (remove *) (cs) (run)`,
  "a break": `${PAIRS} (pbreak count-down) (run) (matches pair) (run) (remove *) (cs)
    (make left ^key z ^n 9) (run)`,
  "input, files and functions": `${PAIRS}
    (p ask { <a> (ask { <k> <> end-of-file }) }
       --> (make right ^key <k> ^n (twice (accept numbers))) (write log <k> (crlf)) (modify <a> ^2 (accept)))
    (openfile numbers |numbers.txt| in) (openfile log |log.txt| out) (make ask (accept))
    (run) (closefile log)`,
};
const INPUT = "c\nb\na\n";
const NUMBERS = "5 7 4.5\n";

const given = (input) => ({
  input,
  files: { "numbers.txt": NUMBERS },
  functions: { twice: (number) => 2 * number },
});

const PROGRAMS = [
  ...CASES,
  ...Object.entries(BUSY).map(([name, text]) => {
    const { firings, output, files } = run(text, given(INPUT));
    return { name, text, input: INPUT, firings, output, files };
  }),
];

async function expectSame({ name, text, input, firings, output, files = {} }, store, matcher) {
  const { engine, result } = start(text, { ...given(input), store, matcher });
  await engine.finish();
  engine.close();
  const seen = result();
  expect(firings.length, name).toBeGreaterThan(0);
  expect([seen.firings, seen.output], name).toEqual([firings, output]);
  expect(seen.files, name).toMatchObject(files);
}

async function expectAllSame(where) {
  for (const program of PROGRAMS) {
    const store = new ElementStore();
    const open = await openMatcher(store, { memories: "hashed", ...where });
    await expectSame(program, store, open.matcher).finally(() => open.close());
  }
}

describe("every program gives its firings and output", () => {
  const presto = loadMachine("presto");

  test.each(Object.keys(SCHEMES).flatMap((scheme) => [3, 10].map((pes) => [scheme, pes])))(
    "under %s on %i PEs of Presto",
    (scheme, pes) => expectAllSame({ machine: presto, scheme, pes }),
  );

  test("with list memories and three copies", () =>
    expectAllSame({ machine: presto, scheme: "twin", pes: 10, copies: 3, memories: "list" }));

  test("on two threads as they come", () => expectAllSame({ threads: 2 }));

  // With copies given, keyed cannot stay on one thread.
  test.each(partitioningSchemes())("under %s on two threads", async (name) => {
    const where = { threads: 2, scheme: name, copies: SCHEMES[name].hasCopies ? 2 : undefined };
    const open = await openMatcher(new ElementStore(), { memories: "hashed", ...where });
    try {
      for (const program of PROGRAMS) {
        const store = new ElementStore();
        await expectSame(program, store, open.anew(store));
      }
    } finally {
      await open.close();
    }
  });
});

test("speedup replays input, files, functions and commands at every point", () => {
  const cwd = scratchFolder({
    "all.ops": `${BUSY["input, files and functions"]} ${BUSY.build.slice(PAIRS.length)}
      (back 4) (strategy mea) (excise lone) (cs) (run)`,
    "numbers.txt": NUMBERS,
    "twice.mjs": "export const twice = (number) => 2 * number;",
  });
  const where = ["--machine", "presto,host", "--pes", "2", "--scheme", "twin,keyed"];
  const { status, stdout, stderr } = twinlab(
    ["speedup", "all.ops", "--functions", "twice.mjs", ...where, "--repeat", "1", "--json"],
    { cwd, input: INPUT },
  );
  expect(status, stderr).toBe(0);
  const simulated = JSON.parse(stdout).points.filter(({ machine }) => machine === "presto");
  expect(simulated.map((point) => point.simulated > 0)).toEqual([true, true]);
  expect(existsSync(`${cwd}/log.txt`), "a study writes none of the program's files").toBe(false);
});
