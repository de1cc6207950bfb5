// `twinlab speedup PROGRAM`: reads a rule base, and makes its one sequential run.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { loadWorkload } from "../../../workloads/index.js";
import type { Runtime } from "../../machines/runtime.js";
import { filesFor, prepareProgram } from "../../ops5/program.js";
import type { Program } from "../../ops5/start.js";
import type { NetworkOptions } from "../../rete/network/network.js";
import type { ReportProgress } from "../../support/progress.js";
import type { Subject, SubjectRequest } from "../subject.js";
import { type ProgramOptions, readProgram } from "./read-program.js";
import { type RuleStudy, RuleSubject } from "./rule-subject.js";
import { runSequentially } from "./sequential-run.js";

export interface RuleOptions extends ProgramOptions {
  memories?: NetworkOptions["memories"];
  /** Measured runs with hashed memories take no shortcuts. */
  eager?: boolean;
}

async function bundledAs(
  { names, seed }: SubjectRequest,
  { sources, commands = [], facts = [], maxCycles, strategy }: Program,
): Promise<RuleStudy["bundled"]> {
  const changed = commands.length + facts.length > 0 || maxCycles !== undefined || strategy;
  if (changed || names.length !== 1 || sources[0].name === names[0]) return undefined;
  const workload = await loadWorkload(names[0], seed);
  return workload && { name: workload.name, seed };
}

export async function prepare(request: SubjectRequest, report: ReportProgress): Promise<RuleStudy> {
  const { names, seed, text, readLine } = request;
  const options: RuleOptions = { ...request.options, seed, encoding: text?.encoding };
  const { memories = "list", eager = false, matchLimit: tokenLimit } = options;
  const network = { memories, eager, tokenLimit };
  const program = await readProgram(names, options);
  const prepared = await prepareProgram(program);
  const warn = text?.onWarning ?? ((): void => {});
  const surroundings = { ...network, readLine, warn, files: filesFor(program, warn) };
  const sequential = await runSequentially(prepared, surroundings, report);
  const bundled = await bundledAs(request, program);
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([program, network, sequential.input, sequential.answer]))
    .update(JSON.stringify(prepared.plan.sources.map(({ text }) => text)))
    .update(program.functions === undefined ? "" : readFileSync(program.functions))
    .digest("hex");
  const title = bundled?.name ?? (names.join(" ") || "-e");
  return { title, fingerprint, program, network, bundled, sequential };
}

export async function open(study: RuleStudy, runtime?: Runtime): Promise<Subject> {
  const { program, network, sequential } = study;
  const prepared = await prepareProgram(program);
  return new RuleSubject(study, { prepared, input: sequential.input, network }, runtime);
}
