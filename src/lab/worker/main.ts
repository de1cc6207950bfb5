// The page starts this three times: to check, to run and to measure. So none waits for another.
import { expose } from "comlink";
import type { Provenance } from "../../study/result.js";
import type { Request } from "../command.js";
import { MACHINES_FILE, type Work } from "../work.js";
import { Checker } from "./checker.js";
import { Runner } from "./runner.js";
import type { Study, StudyView, TimelineView } from "./study.js";

/** The simulator and the charts are loaded only when they are needed. */
class Measurer {
  private study: Study | undefined = undefined;

  /** `onGrowth` is told the firings of the sequential run, and then the study so far. */
  async measure(
    work: Work,
    answers: string[],
    request: Request,
    onGrowth: (growth: StudyView | number) => void,
  ): Promise<StudyView> {
    const [{ Study }, machines] = await Promise.all([
      import("./study.js"),
      fetch(MACHINES_FILE).then((response) => response.json()),
    ]);
    this.study = await Study.open(work, answers, request, machines, onGrowth);
    return this.study.sweep(onGrowth);
  }

  async timeline(at: number): Promise<TimelineView | undefined> {
    return this.study?.timeline(at);
  }

  report(made: Pick<Provenance, "twinlab" | "computer">): string | undefined {
    return this.study?.report(made);
  }
}

const services = { checker: new Checker(), runner: new Runner(), measurer: new Measurer() };
export type Services = typeof services;

expose(services);
