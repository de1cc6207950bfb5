import { type Command, Option } from "commander";
import { MAX_PES } from "../machines/machine.js";
import type { ActiveRule } from "../ops5/run/rule-base.js";
import { type PreparedProgram, startProgram } from "../ops5/start.js";
import { toDot } from "../ops5/tools/network/dot.js";
import { type Outline, outlineOf } from "../ops5/tools/network/outline.js";
import { selectRules } from "../ops5/tools/network/selection.js";
import { percent, summarize } from "../ops5/tools/network/summary.js";
import { toTables } from "../ops5/tools/network/tables.js";
import { ElementStore } from "../rete/elements.js";
import type { RulePattern } from "../rete/matcher.js";
import type { Planner } from "../rete/partition/planner.js";
import { describePartition, partitioningSchemes, SCHEMES, schemeRefusal } from "../rete/schemes.js";
import type { Memories } from "../rete/sequential.js";
import { Survey } from "../rete/survey.js";
import { UsageError } from "../support/errors.js";
import { counted, grouped } from "../support/phrases.js";
import { sumOf } from "../support/statistics.js";
import { claimOption } from "./destinations.js";
import { renderSvg } from "./graphviz.js";
import { prepareInspection, quietIo, runForInspection } from "./inspection.js";
import { memoriesOption } from "./matcher-options.js";
import { nameList, wholeNumber } from "./options.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  requireProgram,
} from "./program-options.js";
import { writeOutput } from "./terminal-io.js";

type Format = "dot" | "svg";

interface NetworkOptions extends ProgramOptions {
  out?: string;
  format?: Format;
  rules?: string[];
  top?: number;
  scheme?: string;
  pes?: number;
  copies?: number;
  memories: Memories;
}

interface Partition {
  scheme: string;
  pes: number;
  planner: Planner;
}

const DEFAULT_PES = 4;
/** Nodes in an SVG unless rules are chosen, and the most that can be laid out in some seconds. */
const READABLE_NODES = 40;
const MOST_SVG_NODES = 1000;

function formatFor({ format, out }: NetworkOptions): Format {
  if (format || out === undefined) return format ?? "dot";
  if (/\.svg$/i.test(out)) return "svg";
  if (/\.(dot|gv)$/i.test(out)) return "dot";
  throw new UsageError("--out takes a name that ends in .svg or .dot, or else needs --format.");
}

function partitionFor(options: NetworkOptions): Partition | undefined {
  if ((options.scheme ?? options.pes ?? options.copies) === undefined) return undefined;
  const { scheme = "twin", pes = DEFAULT_PES, copies } = options;
  if (!Object.hasOwn(SCHEMES, scheme)) throw new UsageError(schemeRefusal(scheme, undefined));
  const planner = SCHEMES[scheme].planner?.({ pes, copies });
  if (planner) return { scheme, pes, planner };
  const names = partitioningSchemes().join(", ");
  throw new UsageError(
    `Under ${scheme} a node has no PE of its own to draw. Choose from ${names}.`,
  );
}

async function surveyRun(
  prepared: PreparedProgram,
  options: NetworkOptions,
  partition: Partition | undefined,
): Promise<{ survey: Survey; rules: ActiveRule[]; cycles: number }> {
  const store = new ElementStore();
  const survey = new Survey(
    store,
    { memories: options.memories, tokenLimit: options.matchLimit },
    partition,
  );
  const engine = startProgram(prepared, { store, matcher: survey, io: quietIo(prepared) });
  const rules = engine.runtime.rules.all();
  survey.onRule = ({ id }: RulePattern): void => {
    rules.push(engine.runtime.rules.withId(id) as ActiveRule);
  };
  await runForInspection(engine);
  survey.endCycle();
  if (engine.reachedMaxCycles && options.maxCycles === undefined) {
    console.error(
      `Counted the first ${counted(engine.cycles, "cycle")}. --max-cycles sets how many.`,
    );
  }
  return { survey, rules, cycles: engine.cycles };
}

async function toSvg(dot: string, { nodes }: Outline): Promise<string> {
  if (nodes.length > MOST_SVG_NODES) {
    throw new UsageError(
      `${counted(nodes.length, "node")} are more than the ${grouped(MOST_SVG_NODES)} that an SVG can have. Choose fewer with --rules or --top, or write DOT.`,
    );
  }
  const svg = await renderSvg(dot);
  // Graphviz titles each node, but gives a screen reader no name for the picture.
  return svg.replace(/<svg [^>]*>/, "$&\n<title>A RETE network with each node's work</title>");
}

async function network(names: string[], options: NetworkOptions): Promise<void> {
  requireProgram(names, options);
  const format = formatFor(options);
  const partition = partitionFor(options);
  const writePicture = claimOption("--out", options.out);
  const prepared = await prepareInspection(names, options);
  const { survey, rules, cycles } = await surveyRun(prepared, options, partition);

  const whole = outlineOf(survey, rules);
  const summary = summarize(
    survey,
    whole,
    cycles,
    partition && describePartition(partition.scheme, partition.planner.copies),
  );
  const { top, rules: patterns } = options;
  const mostNodes = format === "svg" && !top && !patterns ? READABLE_NODES : undefined;
  const chosen = selectRules(survey, rules, { rules: patterns, top, mostNodes });
  const outline = outlineOf(survey, chosen);
  if (chosen.length < rules.length) {
    const drawn = sumOf(outline.nodes, ({ operations }) => operations);
    const share = percent(drawn, summary.operations);
    summary.lines.push(
      `Drawn: ${counted(chosen.length, "rule")} with ${share} of the work. --rules and --top choose others.`,
    );
  }
  const dot = toDot(names.join(" ") || "-e", survey, outline, summary);
  const picture = format === "svg" ? await toSvg(dot, outline) : dot;
  writePicture?.(picture);
  writeOutput(options.out === undefined ? picture : toTables(summary, whole));
}

export function define(command: Command): void {
  const format = new Option(
    "--format <format>",
    "the picture's format, if not that of --out's name, or else dot",
  );
  addProgramOptions(command.argument("[program...]", PROGRAM_ARGUMENT))
    .option("--out <file>", "write the picture to a .svg or .dot file, and print its figures")
    .addOption(format.choices(["dot", "svg"]))
    .option("--rules <names>", "draw only these rules; * stands for anything", nameList)
    .option("--top <n>", "draw only the heaviest rules", wholeNumber(1))
    .option(
      "--scheme <name>",
      "show a partition: rule, top-node, twin or keyed (default with --pes or --copies: twin)",
    )
    .option(
      "--pes <n>",
      `over how many processors (default: ${DEFAULT_PES})`,
      wholeNumber(1, MAX_PES),
    )
    .option("--copies <m>", "copies of each part of the network", wholeNumber(1, MAX_PES))
    .addOption(memoriesOption("hashed"))
    .action(network);
}
