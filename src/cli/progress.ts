import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import type { Observer } from "../study/observer.js";
import { clip } from "../support/errors.js";
import type { ReportProgress } from "../support/progress.js";

/** Work that ends sooner than this shows nothing. */
const BAR_DELAY_MS = 500;
/** A log file gets a plain line this often, since it cannot redraw one. */
const LINE_INTERVAL_MS = 3000;

export interface Progress {
  report: ReportProgress;
  /** Takes the bar away, so that something else can be printed. Later reports bring it back. */
  clear(): void;
  stop(): void;
}

const showing: Set<Progress> = new Set();

/** Prints a line on standard error without tearing a bar, which then comes back below it. */
export function printAboveProgress(message: string): void {
  for (const progress of showing) progress.clear();
  console.error(message);
}

/** Shows progress on standard error: a bar on a terminal, a line now and then elsewhere. */
export function startProgress(label: string): Progress {
  const onTerminal = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  let state = { done: 0, total: 0, note: "" };
  let dueAt = performance.now() + (onTerminal ? BAR_DELAY_MS : LINE_INTERVAL_MS);
  let bar: SingleBar | undefined;
  let lastLine = "";

  function show(): void {
    const now = performance.now();
    if (now < dueAt) return;
    const share = state.total > 0 ? Math.min(1, state.done / state.total) : 0;
    const percent = state.total > 0 ? `${Math.floor(share * 100)}%` : "...";
    const text = `${percent} ${clip(state.note, 80)}`.trimEnd();
    if (onTerminal) {
      dueAt = now + 100;
      bar ??= newBar();
      bar.update(share, { label, text });
    } else if (text !== lastLine) {
      dueAt = now + LINE_INTERVAL_MS;
      lastLine = text;
      process.stderr.write(`${label}: ${text}\n`);
    }
  }

  function newBar(): SingleBar {
    // Loaded only now, since most commands end before any bar is due.
    const library: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    const created = new library.SingleBar({
      stream: process.stderr,
      format: "{label} [{bar}] {text}",
      barsize: 24,
      clearOnComplete: true,
      // The terminal's modes stay as they are, so that Ctrl-C leaves nothing to restore.
      linewrap: true,
    });
    created.start(1, 0, { label, text: "" });
    return created;
  }

  function clear(): void {
    bar?.stop();
    bar = undefined;
  }

  const timer = setInterval(show, 250).unref();
  const progress: Progress = {
    report(done: number, total: number, note: string = ""): void {
      state = { done, total, note };
      show();
    },
    clear,
    stop(): void {
      clearInterval(timer);
      dueAt = Number.POSITIVE_INFINITY;
      clear();
      showing.delete(progress);
    },
  };
  showing.add(progress);
  return progress;
}

/** Runs `work` with a progress display that is taken away however the work ends. */
export async function withProgress<Result>(
  label: string,
  work: (report: ReportProgress) => Result | Promise<Result>,
): Promise<Result> {
  const progress = startProgress(label);
  try {
    return await work(progress.report);
  } finally {
    progress.stop();
  }
}

export const TERMINAL: Observer = { note: printAboveProgress, withProgress };
