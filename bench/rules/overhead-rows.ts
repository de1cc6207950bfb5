import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { twinlab } from "../../src/study/bench/process.js";
import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import type { Bench, Contender, Figure, Output, Row } from "../harness/suite.js";

const CLASSES = 24;
const ATTRIBUTES = 6;
const CONSTANTS = 30;
/** Assumed: the share by which a process's peak memory may vary without any leak. */
const MEMORY_NOISE = 0.05;

const GREETING = "(p greet (start) --> (write hello (crlf)))\n(make start)\n";

/** Rules of three to seven conditions, with constants, joins and negations, and three actions. */
export function manyRules(count: number): string {
  const random = new Random(1);
  const className = (): string => `class-${1 + random.below(CLASSES)}`;
  const fields = (...values: string[]): string => {
    const attributes = random.shuffle(upTo(ATTRIBUTES));
    return values.map((value, at) => `^field-${attributes[at]} ${value}`).join(" ");
  };
  const constant = (): string => `value-${random.below(CONSTANTS)}`;
  const condition = (index: number): string =>
    index > 2 && random.below(5) === 0
      ? `- (${className()} ${fields(constant(), "<x1>", "> <x2>")})`
      : `(${className()} ${fields(constant(), `<x${Math.min(index - 1, 2)}>`, `<x${index}>`)})`;
  const declared = upTo(ATTRIBUTES).map((number) => `field-${number}`);
  return [
    ...upTo(CLASSES).map((number) => `(literalize class-${number} ${declared.join(" ")})`),
    ...upTo(count).map(
      (number) => `(p rule-${number}
  ${upTo(3 + random.below(5))
    .map(condition)
    .join("\n  ")}
  -->
  (make ${className()} ${fields(constant(), "<x1>", "(compute <x2> + 1)")})
  (modify 1 ${fields(constant())})
  (remove 2))`,
    ),
    GREETING,
  ].join("\n");
}

/** Every cycle makes a number and an atom that have not been seen before, and joins on them. */
function churn(cycles: number): string {
  return `(literalize counter step)
(literalize item step size name)
(p replace-item
  { <counter> (counter ^step { <step> < ${cycles} }) }
  { <item> (item ^step <step> ^size <size>) }
  -->
  (remove <item>)
  (make item ^step (compute <step> + 1) ^size (compute <size> + 1.25) ^name (genatom))
  (modify <counter> ^step (compute <step> + 1)))
(p report (counter ^step { <step> ${cycles} }) --> (write <step> (crlf)))
(make counter ^step 0)
(make item ^step 0 ^size 0.125)
`;
}

export function program(bench: Bench, name: string, text: string, answer: string): Contender {
  const file = `${name.replace(/\W+/g, "-")}.ops`;
  writeFileSync(join(bench.folder, file), text);
  return {
    name,
    command: twinlab("run", file),
    check({ stdout }: Output): void {
      if (stdout.trim() !== answer) throw new Error(`wrote "${stdout.trim()}", not "${answer}".`);
    },
  };
}

async function startUp(bench: Bench): Promise<Figure[]> {
  const contenders = [
    { name: "node -e 0", command: [process.execPath, "-e", "0"] },
    program(bench, "one rule", GREETING, "HELLO"),
    program(bench, "800 rules", manyRules(799), "HELLO"),
  ];
  const [bare, ...ours] = await bench.race(contenders, 11);
  return ours.map(({ name, seconds }, index) => ({
    label: `${name}, time beyond node -e 0`,
    value: 1000 * (seconds - bare.seconds),
    unit: " ms",
    atMost: [80, 300][index],
  }));
}

async function longRun(bench: Bench): Promise<Figure[]> {
  const [short, long] = await bench.race(
    [500_000, 5_000_000].map((n) => program(bench, `${n} cycles`, churn(n), String(n))),
    3,
  );
  const value = long.megabytes / short.megabytes;
  return [{ label: "memory over the short run's", value, unit: "×", atMost: 1 + MEMORY_NOISE }];
}

export const OVERHEAD_ROWS: readonly Row[] = [
  { name: "start-up", summary: "a tiny program, and loading 800 rules", measure: startUp },
  { name: "long-run", summary: "cycles that keep making new numbers and atoms", measure: longRun },
];
