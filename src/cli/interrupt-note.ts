// Lets Ctrl-C leave a last word. A handler on this thread would have to wait for a long match, a
// user's function or a full pipe. So a thread of its own waits for the signal, writes the note that
// was last left for it, and sends the signal again, which then ends the process as it would have.
import { createRequire } from "node:module";
import { isatty } from "node:tty";
import { isAddressSpaceLimited } from "../support/address-space.js";

/** A run that is over by then never pays for the thread. */
const FIRST_MILLISECONDS = 250;
const REFRESH_MILLISECONDS = 100;
const NOTE_BYTES = 2048;

// The shared flags: whether the watcher should catch the signal, whether it does, and whether the
// note is being read or written.
const WANTED = 0;
const WATCHING = 1;
const LOCKED = 2;

// Only `breakOnSigint` brings a signal to a worker. It is nested because `timeout` and `npx` send
// theirs twice, and the second must not end the process before the note is out.
const WATCHER = `
const { flags, note } = require("node:worker_threads").workerData;
const { runInThisContext } = require("node:vm");
let isTold = false;
function tell() {
  if (isTold) return;
  Atomics.wait(flags, ${LOCKED}, 1, 50);
  const text = Buffer.from(note.slice(0, note.indexOf(0)));
  isTold = true;
  try { require("node:fs").writeSync(2, text); } catch {}
}
globalThis.watch = (depth) => {
  if (depth === 0) {
    while (Atomics.load(flags, ${WANTED}) === 1) Atomics.wait(flags, ${WANTED}, 1);
    return;
  }
  try { runInThisContext("watch(" + (depth - 1) + ")", { breakOnSigint: true }); }
  catch { tell(); }
};
while (!isTold) {
  Atomics.store(flags, ${WATCHING}, 0);
  Atomics.notify(flags, ${WATCHING});
  Atomics.wait(flags, ${WANTED}, 0);
  Atomics.store(flags, ${WATCHING}, 1);
  watch(3);
}
process.kill(process.pid, "SIGINT");
`;

export class InterruptNote {
  private readonly flags = new Int32Array(new SharedArrayBuffer(12));
  private readonly note = new Uint8Array(new SharedArrayBuffer(NOTE_BYTES));
  private timer: NodeJS.Timeout | undefined;
  private hasWatcher = false;

  /** `word` is asked for the note now and then, whenever the event loop has a turn. */
  start(word: () => string | undefined): void {
    // On Windows no process can send itself a Ctrl-C.
    if (process.platform === "win32") return;
    const refresh = (): void => {
      this.leave(word());
      this.timer = setTimeout(refresh, REFRESH_MILLISECONDS).unref();
    };
    this.timer = setTimeout(refresh, FIRST_MILLISECONDS).unref();
  }

  /**
   * Leaves Ctrl-C to the system until the next refresh. If it has come already, the process ends
   * here, so the caller does not go on to take a killed writer for the end of its input.
   */
  pause(): void {
    if (Atomics.exchange(this.flags, WANTED, 0) === 0) return;
    Atomics.notify(this.flags, WANTED);
    Atomics.wait(this.flags, WATCHING, 1, 1000);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.pause();
  }

  private leave(text: string | undefined): void {
    // A user's module may have a handler of its own, and a thread needs address space.
    if (text === undefined || process.listenerCount("SIGINT") > 0 || isAddressSpaceLimited()) {
      this.pause();
      return;
    }
    const { flags, note } = this;
    Atomics.store(flags, LOCKED, 1);
    // A terminal has echoed ^C, in the middle of the program's line.
    note.fill(0).set(Buffer.from(`${isatty(2) ? "\n" : ""}${text}\n`).subarray(0, NOTE_BYTES - 1));
    Atomics.store(flags, LOCKED, 0);
    Atomics.notify(flags, LOCKED);
    Atomics.store(flags, WANTED, 1);
    Atomics.notify(flags, WANTED);
    if (!this.hasWatcher) this.startWatcher();
  }

  private startWatcher(): void {
    this.hasWatcher = true;
    const { Worker }: typeof import("node:worker_threads") = createRequire(import.meta.url)(
      "node:worker_threads",
    );
    const workerData = { flags: this.flags, note: this.note };
    const alone = { execArgv: [], env: {}, stdout: true, stderr: true };
    try {
      new Worker(WATCHER, { eval: true, workerData, ...alone }).on("error", () => {}).unref();
    } catch {
      // Where there is no thread to be had, Ctrl-C still ends the run.
    }
  }
}
