import { formatDiagnostic } from "../../ops5/diagnostics.js";
import { endingNote } from "../../ops5/ending-note.js";
import { type FileAccess, NO_FILES, type RecordedInput, recordingIo } from "../../ops5/run/io.js";
import type { PreparedProgram } from "../../ops5/start.js";
import { ElementStore } from "../../rete/elements.js";
import type { Profile } from "../../rete/formula/profile.js";
import { Profiler } from "../../rete/formula/profiler.js";
import type { NetworkOptions } from "../../rete/network/network.js";
import { NO_PROGRESS, type ReportProgress } from "../../support/progress.js";
import { startRun } from "./runs.js";

/** The one run that feeds the formula, and that every other run must repeat. Plain data. */
export interface SequentialRun {
  profile: Profile;
  input: RecordedInput;
  answer: string;
  firings: number;
}

interface Surroundings extends Pick<NetworkOptions, "memories" | "tokenLimit"> {
  files?: FileAccess;
  readLine?(): string | undefined;
  warn?(message: string): void;
  /** Told now and then how many rules have fired. */
  onFirings?(count: number): void;
}

const ignore = (): undefined => undefined;
const FIRINGS_PER_REPORT = 256;

/** Runs a program on one eager network. It may read input and files, but nothing is written. */
export async function runSequentially(
  prepared: PreparedProgram,
  {
    memories,
    tokenLimit,
    files = NO_FILES,
    readLine = ignore,
    warn = ignore,
    onFirings,
  }: Surroundings,
  report: ReportProgress = NO_PROGRESS,
): Promise<SequentialRun> {
  for (const diagnostic of prepared.plan.diagnostics) warn(formatDiagnostic(diagnostic));
  const { io, input } = recordingIo({
    write: ignore,
    readLine,
    warn,
    files: { ...files, write: ignore },
  });
  const store = new ElementStore();
  const profiler = new Profiler(store, { memories, tokenLimit });
  const { engine, finish, answer } = startRun({ prepared, input }, store, profiler.network, io);
  engine.onFiring((cycle) => {
    if (cycle % FIRINGS_PER_REPORT !== 0) return;
    report(0, 0, `${cycle} firings`);
    onFirings?.(cycle);
  });
  await finish();
  const note = endingNote(engine, prepared.plan);
  if (note) warn(note);
  return { profile: profiler.finish(), input, answer: answer(), firings: engine.cycles };
}
