import type { Command } from "commander";
import { isFleng, readProgram } from "../../logic/bundled.js";
import { runFleng } from "../../logic/fleng/run.js";
import { USUAL_MOST_STEPS } from "../../logic/limits.js";
import { runProlog } from "../../logic/prolog/run.js";
import { type Answer, answerText } from "../../logic/syntax/messages.js";
import type { Source } from "../../logic/syntax/source.js";
import type { StepKind } from "../../logic/terms/store.js";
import { GOAL } from "../../study/subjects.js";
import { UsageError } from "../../support/errors.js";
import { counted, grouped } from "../../support/phrases.js";
import { sumOf } from "../../support/statistics.js";
import { formatTable } from "../../support/text-table.js";
import { type EncodingChoice, encodingOption, textOptions } from "../encoding-option.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { wholeNumber } from "../options.js";
import { outputIsTerminal, writeNote, writeOutput } from "../terminal-io.js";

interface Options extends EncodingChoice {
  goal?: string;
  all?: boolean;
  maxInferences?: number;
  stats?: boolean;
  json?: boolean;
}

interface Counts {
  inferences: number;
  failures: number;
  reductions: number;
  suspensions: number;
  unifications: Record<StepKind, number>;
}

const BUFFERED = 1 << 14;

/** The program's output with its answers, which are printed as they come or kept for JSON. */
class Transcript {
  readonly answers: Answer[] = [];
  output = "";
  count = 0;
  private isMidLine = false;
  private readonly flushesLines: boolean = outputIsTerminal();

  constructor(private readonly keeps: boolean) {}

  readonly write = (text: string): void => {
    if (text === "") return;
    this.output += text;
    this.isMidLine = !text.endsWith("\n");
    if (this.output.length > BUFFERED || (this.flushesLines && !this.isMidLine)) this.flush();
  };

  add(answer: Answer): void {
    this.count++;
    if (this.keeps) this.answers.push(answer);
    else this.line(answerText(answer));
  }

  line(text: string): void {
    this.write(`${this.isMidLine ? "\n" : ""}${text}\n`);
  }

  flush(): void {
    if (this.keeps) return;
    writeOutput(this.output);
    this.output = "";
  }
}

function runAsProlog(
  source: Source,
  goal: Source | undefined,
  transcript: Transcript,
  options: Options,
): Counts {
  const { inferences, failures, unifications, haltStatus } = runProlog(source, goal, {
    write: transcript.write,
    mostInferences: options.maxInferences,
    onWarning: writeNote,
    onAnswer(answer: Answer): boolean {
      transcript.add(answer);
      return options.all === true;
    },
  });
  if (haltStatus !== undefined) process.exitCode = haltStatus & 0xff;
  else if (goal && transcript.count === 0 && !options.json) transcript.line("false");
  if (!goal && inferences === 0) writeNote("The program is loaded. Give it a goal with --goal.");
  return { inferences, failures, reductions: 0, suspensions: 0, unifications };
}

function runAsFleng(
  source: Source,
  goal: Source | undefined,
  transcript: Transcript,
  options: Options,
): Counts {
  if (!goal) throw new UsageError("Say what to run, as in --goal 'main(X)'.");
  const { answer, ...counts } = runFleng(source, goal, {
    write: transcript.write,
    mostSteps: options.maxInferences,
  });
  transcript.add(answer);
  // A reduction is Fleng's inference, and nothing is ever tried again.
  return { inferences: counts.reductions, failures: 0, ...counts };
}

function printCounts({ unifications, ...counts }: Counts, commits: boolean, byKind: boolean): void {
  const steps = counted(sumOf(Object.values(unifications)), "step");
  const own = commits
    ? [counted(counts.reductions, "reduction"), counted(counts.suspensions, "suspension")]
    : [counted(counts.inferences, "inference"), counted(counts.failures, "failure")];
  writeNote(`${own.join(", ")}, ${steps} of unification.`);
  const rows = Object.entries(unifications).map(([kind, count]) => [kind, grouped(count)]);
  if (byKind) writeNote(formatTable(["goal/clause", "steps"], rows).trimEnd());
}

function run(name: string, options: Options): void {
  const { source, goal: text } = readProgram(name, textOptions(options), options.goal);
  const goal = text === undefined ? undefined : { name: "--goal", text };
  const transcript = new Transcript(options.json === true);
  let counts: Counts;
  try {
    counts = (isFleng(name) ? runAsFleng : runAsProlog)(source, goal, transcript, options);
  } catch (error) {
    // No JSON will carry what it wrote before the fault.
    if (options.json && transcript.output) writeNote(transcript.output);
    throw error;
  } finally {
    transcript.flush();
  }
  const { answers, output } = transcript;
  if (options.json) printJson({ version: JSON_VERSION, answers, output, ...counts });
  else printCounts(counts, isFleng(name), options.stats === true);
}

export function defineRun(command: Command): void {
  command
    .argument(
      "<program>",
      "a .pl or .fleng file, or a bundled one such as prolog:queens or fleng:nreverse",
    )
    .option(GOAL.flags, GOAL.description)
    .option("--all", "find all the answers, and not only the first")
    .option(
      "--max-inferences <n>",
      `stop after about so many inferences or reductions (default: ${grouped(USUAL_MOST_STEPS)})`,
      wholeNumber(1),
    )
    .option("--stats", "also count the steps of unification by kind")
    .addOption(encodingOption())
    .option("--json", "print the result as JSON")
    .action(run);
}
