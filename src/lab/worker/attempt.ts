// One run of a program from its start, and all that the page may want to know of it.
import { endingNote } from "../../ops5/ending-note.js";
import type { Engine } from "../../ops5/engine.js";
import type { Io } from "../../ops5/run/io.js";
import type { ActiveRule } from "../../ops5/run/rule-base.js";
import { type PreparedProgram, startProgram } from "../../ops5/start.js";
import { RunLog } from "../../ops5/tools/why/run-log.js";
import { type ElementId, ElementStore } from "../../rete/elements.js";
import { Network } from "../../rete/network/network.js";
import type { Node } from "../../rete/network/node.js";
import type { Planner } from "../../rete/partition/planner.js";
import { describePartition, SCHEMES } from "../../rete/schemes.js";
import { Survey } from "../../rete/survey.js";
import { InputError } from "../../support/errors.js";
import type { Work } from "../work.js";
import { filesOf } from "./open-work.js";

/** The characters of output that are kept. */
export const MOST_OUTPUT: number = 100_000;
/** The partial matches that a network may hold while it is drawn. An eager one makes them all. */
const MOST_DRAWN_TOKENS = 2_000_000;

export interface Drawn {
  scheme: string;
  pes: number;
}

export interface Setting {
  work: Work;
  prepared: PreparedProgram;
  /** The lines that the user has given. Null is the end of the input. */
  answers: readonly (string | null)[];
  partition: Drawn | undefined;
  /** Run it as `twinlab run` does, since the network that can be drawn has grown too large. */
  isLazy: boolean;
}

export type Stage = "held" | "asking" | "ended" | "failed";

interface Firing {
  rule: ActiveRule;
  matched: ElementId[];
  /** The elements that it added and, negated, removed. */
  changes: number[];
}

class Question {}

export class Attempt {
  readonly engine: Engine;
  readonly network: Network;
  readonly survey: Survey | undefined;
  readonly log: RunLog;
  /** "twin with 2 copies". It is known once the rules are placed. */
  readonly describePartition: () => string | undefined;
  readonly written: Map<string, string> = new Map();
  readonly notes: string[] = [];
  /** By a node's id: the last cycle whose firing gave it work. */
  readonly activeIn: number[] = [];
  stage: Stage = "held";
  output = "";
  answersRead = 0;
  lastFiring: Firing | undefined = undefined;

  constructor(readonly setting: Setting) {
    const { work, prepared, partition, isLazy } = setting;
    const store = new ElementStore();
    const { matchLimit } = work.options;
    const planner = partition && (SCHEMES[partition.scheme].planner?.(partition) as Planner);
    this.describePartition = (): string | undefined =>
      partition && planner && describePartition(partition.scheme, planner.copies);
    const tokenLimit = Math.min(matchLimit ?? MOST_DRAWN_TOKENS, MOST_DRAWN_TOKENS);
    this.survey = isLazy
      ? undefined
      : new Survey(
          store,
          { memories: "hashed", tokenLimit },
          partition && planner && { planner, pes: partition.pes },
        );
    this.network =
      this.survey?.whole ?? new Network(store, { memories: "hashed", tokenLimit: matchLimit });
    const io: Io = {
      write: (text: string): void => this.write(text),
      warn: (message: string): void => void this.notes.push(message),
      readLine: (): string | undefined => this.readLine(),
      files: filesOf(work, this.written),
    };
    this.engine = startProgram(prepared, { store, matcher: this.survey ?? this.network, io });
    this.log = new RunLog(this.engine);
    this.watch();
  }

  /** One slice of work. False once there is no more to do before `goal` cycles are passed. */
  advance(goal: number): boolean {
    const { engine } = this;
    engine.holdAt = goal;
    try {
      const state = engine.advance();
      if (state !== "done") return state !== "held";
      engine.close();
      this.stage = "ended";
      const note = endingNote(engine, this.setting.prepared.plan);
      if (note && engine.reachedMaxCycles) this.notes.push(note);
    } catch (error) {
      if (!(error instanceof Question || error instanceof InputError)) throw error;
      this.stage = error instanceof Question ? "asking" : "failed";
      if (error instanceof InputError) {
        this.notes.push(error.message);
        engine.close();
      }
    }
    return false;
  }

  private write(text: string): void {
    this.output += text;
    // Not at every write, since a cut copies the text.
    if (this.output.length > 2 * MOST_OUTPUT) this.output = this.output.slice(-MOST_OUTPUT - 1);
  }

  /** A worker cannot wait for the page, so a question ends the attempt. The next has its answer. */
  private readLine(): string | undefined {
    const line = this.setting.answers[this.answersRead];
    if (line === undefined) throw new Question();
    if (line === null) return undefined;
    this.answersRead++;
    this.write(`${line}\n`);
    return line;
  }

  private watch(): void {
    const { engine } = this;
    const { memory } = engine.runtime;
    engine.onFiring((_, rule, elements) => {
      this.lastFiring = { rule, matched: [...elements], changes: [] };
    });
    memory.observe((element, added) => {
      if (memory.inFiring) this.lastFiring?.changes.push(added ? element : -element);
    });
    const note = ({ id }: Node): void => {
      if (memory.inFiring) this.activeIn[id] = engine.cycles;
    };
    const ignore = (): void => {};
    this.survey?.whole.listen({
      activationStarts: note,
      tokenMade: note,
      tokenDeleted: note,
      change: ignore,
      activationEnds: ignore,
      fired: ignore,
    });
  }
}
