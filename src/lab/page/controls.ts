// Run, step, back and stop, and the answers to a program's questions.
import { proxy, type Remote } from "comlink";
import { messageOf } from "../../support/errors.js";
import { counted, grouped } from "../../support/phrases.js";
import type { Work } from "../work.js";
import type { Drawn } from "../worker/attempt.js";
import type { Progress, RunView } from "../worker/run-view.js";
import type { Runner } from "../worker/runner.js";
import { byId } from "./dom.js";
import { Service } from "./service.js";

/** A worker that has not stopped by then is in one long firing, or in a user's function. */
const PATIENCE_MILLISECONDS = 1500;

type Command = (runner: Remote<Runner>) => Promise<RunView | undefined>;

interface Listener {
  onView(view: RunView): void;
  onProgress(progress: Progress): void;
  onFault(message: string): void;
}

export class Controls {
  readonly runner: Service<"runner"> = new Service("runner").start();
  private work!: Work;
  private partition: Drawn | undefined;
  /** Of the program as it is now. */
  private view: RunView | undefined;
  private isLoaded = false;
  private isRunning = false;
  /** The commands that have been given and are not done. They take their turns. */
  private pending = 0;
  private queue: Promise<void> = Promise.resolve();
  /** Grows when those commands are given up. */
  private round = 0;
  /** A stop drops the commands that still wait for their turn. */
  private stops = 0;

  constructor(private readonly listener: Listener) {
    const actions: Record<string, () => void> = {
      run: (): void => this.goOn((runner) => runner.run(), true),
      step: (): void => this.goOn((runner) => runner.step(), false),
      back: (): void => this.give((runner) => runner.back()),
      stop: (): void => this.stop(),
      reset: (): void => this.load(),
    };
    for (const [id, act] of Object.entries(actions)) {
      byId(id).onclick = (): void => {
        if (byId(id).ariaDisabled !== "true") act();
      };
    }
    const answer = byId<HTMLInputElement>("answer");
    const tell = (line: string | null): void => {
      answer.value = "";
      this.give((runner) => runner.answer(line));
    };
    byId("question").onsubmit = (event): void => {
      event.preventDefault();
      tell(answer.value);
    };
    byId("end-input").onclick = (): void => tell(null);
    addEventListener("keydown", (event) => this.onKey(event), true);
  }

  /** The run belongs to the program as it was, so it ends. */
  change(work: Work): void {
    this.work = work;
    this.abandon();
    this.show("Checking…");
  }

  /** Loads the program unless the user has already asked for that. */
  checked(hasErrors: boolean): void {
    if (this.isLoaded) return;
    if (hasErrors) this.show("The program has errors. They are listed under it.");
    else this.load();
  }

  repartition(partition: Drawn | undefined): void {
    this.partition = partition;
    if (!this.isLoaded) return;
    if (this.isRunning) this.stop();
    this.give((runner) => runner.repartition(partition));
  }

  private abandon(): void {
    if (this.pending > 0) this.runner.end();
    this.round++;
    this.pending = 0;
    this.queue = Promise.resolve();
    this.view = undefined;
    this.isLoaded = this.isRunning = false;
  }

  private load(): void {
    this.abandon();
    this.isLoaded = true;
    const { round } = this;
    const onProgress = (progress: Progress): void => {
      if (round !== this.round || this.pending === 0) return;
      const { cycle, backTo } = progress;
      if (backTo !== undefined) {
        this.show(`Going back, from the start: ${grouped(cycle)} of ${counted(backTo, "firing")}…`);
        return;
      }
      this.show(`Running: ${counted(cycle, "firing")}…`);
      this.listener.onProgress(progress);
    };
    this.give((runner) => runner.load(this.work, this.partition, proxy(onProgress)));
    this.show("Loading…");
  }

  /** Run starts a program again that has ended. */
  private goOn(command: Command, isRun: boolean): void {
    if (!this.isLoaded || (isRun && this.hasEnded && this.pending === 0)) this.load();
    this.isRunning = isRun;
    this.give(command);
    if (isRun) this.show("Running…");
  }

  private stop(): void {
    const { runner, round } = this;
    const timer = setTimeout(() => {
      if (round !== this.round) return;
      this.abandon();
      this.show("Stopped in the middle of a firing, so the run is lost.");
    }, PATIENCE_MILLISECONDS);
    this.stops++;
    const stopped = runner.remote.stop().finally(() => clearTimeout(timer));
    this.give(() => stopped);
  }

  private give(command: Command): void {
    const { round, stops } = this;
    this.pending++;
    this.queue = this.queue.then(async () => {
      if (round !== this.round) return;
      try {
        const view = stops === this.stops ? await command(this.runner.remote) : undefined;
        if (round !== this.round) return;
        this.view = view ?? this.view;
        if (--this.pending === 0) this.settle();
      } catch (error) {
        if (round !== this.round) return;
        this.pending = 0;
        this.abandon();
        this.show("The program cannot run.");
        this.listener.onFault(messageOf(error));
      }
    });
    this.enable();
  }

  private get hasEnded(): boolean {
    return this.view?.stage === "ended" || this.view?.stage === "failed";
  }

  private settle(): void {
    const { view } = this;
    const wasAnswering = byId("question").contains(document.activeElement);
    this.isRunning = false;
    this.isLoaded = view !== undefined;
    this.show(view?.status ?? "Stopped.");
    if (!view) return;
    this.listener.onView(view);
    byId("prompt").textContent = view.output.trimEnd().split("\n").at(-1) || "Input";
    // A question that comes before the first firing must not take the focus from the editor.
    if (view.stage === "asking" && view.cycle > 0) byId("answer").focus();
    else if (view.stage !== "asking" && wasAnswering) byId("step").focus();
  }

  private show(status: string): void {
    byId("status").textContent = status;
    byId("question").hidden = this.view?.stage !== "asking";
    byId("watch").classList.toggle("stale", !this.view);
    this.enable();
  }

  /** Not by `disabled`, which would take the keyboard's focus away. */
  private enable(): void {
    const { view, isRunning, pending } = this;
    const isAsking = view?.stage === "asking";
    const can = {
      run: !isRunning && !isAsking,
      step: !isRunning && !isAsking && !this.hasEnded,
      back: !isRunning && (view?.cycle ?? 0) > 0,
      stop: pending > 0,
    };
    for (const [id, isAllowed] of Object.entries(can)) byId(id).ariaDisabled = String(!isAllowed);
    byId("watch").ariaBusy = String(pending > 0);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key === "Escape") byId("stop").click();
    const id = { Enter: "run", ".": "step", ",": "back" }[event.key];
    if (!id || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    byId(id).click();
  }
}
