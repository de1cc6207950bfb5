import { expect, test } from "vitest";
import { ElementStore } from "../../src/rete/elements.js";
import { AdaptiveMatcher } from "../../src/rete/parallel/adaptive.js";
import { partitioningSchemes, SCHEMES } from "../../src/rete/schemes.js";
import { start } from "../ops5/support.js";
import { scratchFolder, twinlab } from "../support/cli.js";
import { largeProgram } from "./large-programs.js";
import { lazyPartition } from "./lazy-partition.js";

const runWith = (text, ...args) =>
  twinlab(["run", "p.ops", ...args], { cwd: scratchFolder({ "p.ops": text }) });

test("moving to threads leaves a cross product put off", () => {
  const program = `(literalize diary left) (literalize meeting id start room) (literalize fill n) (literalize a n)
    (p fill (fill ^n { <n> > 0 }) --> (make a ^n <n>) (modify 1 ^n (compute <n> - 1)))
    (p pairs (go) (a ^n <x>) (a ^n <> <x>) --> (write never reached))
    (p book (diary ^left { <n> > 0 }) --> (bind <s> (compute (<n> * 7919) \\\\ 890000))
      (modify 1 ^left (compute <n> - 1)) (make meeting ^id <n> ^start <s>))
    (p no-index-helps (meeting ^start <s>) (meeting ^room <=> <s>) --> (make clash))
    (p hello (hello) --> (write hello (crlf)))
    (p done (diary ^left 0) --> (write done (crlf)) (halt))
    (make fill ^n 20000) (run) (make go) (make diary ^left 12000) (make hello) (run)`;
  const { stdout, stderr } = runWith(program, "--match-limit", "2000000", "--threads", "2");
  expect(stdout).toBe("HELLO \nDONE \n");
  expect(stderr).toMatch(/Ran on 2 threads, keyed with 2 copies\.\n$/);
});

/** In any join order, the thread that has `search` tries every pair in vain. One thread never looks. */
const FUTILE = `(p search (a <x>) (a { <y> <> <x> }) - (b <> <x> <> <y>) --> (write never))
  (p note (seen) - (busy) --> (write noted (crlf)))
  (p count (n { <n> > 0 }) --> (modify 1 ^2 (compute <n> - 1)))
  (p end (n 0) --> (write end (crlf)) (halt))
  (make seen) (run)
  (make b none) ${Array.from({ length: 300 }, (_, at) => `(make a ${at})`).join(" ")} (make n 5)
  (run) (back 7) (run 1)`;

test.each(["rule", "twin"])(
  "under %s a thread at the limit hands the run back to one",
  (scheme) => {
    const limit = ["--match-limit", "5000"];
    const [one, two] = [[], ["--threads", "2", "--scheme", scheme]].map((where) =>
      runWith(FUTILE, ...limit, ...where),
    );
    expect([one.status, one.stdout]).toEqual([0, "NOTED \nEND \n"]);
    expect([two.status, two.stdout]).toEqual([0, one.stdout]);
    expect(two.stderr).toContain("then on 1 when a thread reached the match limit");
  },
);

test("what one thread cannot hold fails on two as well", () => {
  const program = FUTILE.replace("(halt)", "");
  const { status, stderr } = runWith(
    program,
    "--match-limit",
    "5000",
    "--threads",
    "2",
    "--copies",
    "2",
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("rule search has passed the limit"),
  ]);
});

test("wherever in a run the PEs reach their limit, the firings stay the same", async () => {
  const causes = [];
  for (let seed = 1; seed <= 24; seed++) {
    const { opening, steps } = largeProgram(seed, { elements: 60, steps: 20 });
    const text = [opening, ...steps, "(cs)"].join("\n");
    const alone = start(text);
    await alone.engine.finish();
    const store = new ElementStore();
    const tokenLimit = Math.ceil(
      (alone.engine.runtime.matcher.tokensGranted * (1 + (seed % 6))) / 12,
    );
    const planner = SCHEMES[partitioningSchemes()[seed % 4]].planner({ pes: 2 });
    const partition = lazyPartition(store, planner, 2, { memories: "hashed", tokenLimit });
    const matcher = new AdaptiveMatcher(store, { memories: "hashed" }, 2, () => partition);
    matcher.pin();
    const shared = start(text, { store, matcher });
    await shared.engine.finish();
    expect(shared.result().firings, `seed ${seed}`).toEqual(alone.result().firings);
    expect(shared.result().output).toBe(alone.result().output);
    causes.push(matcher.cameBack);
  }
  expect(causes.filter((cause) => cause === "match limit").length).toBeGreaterThan(15);
});
