// Turns a predicate that is called often into JavaScript. It counts and chooses exactly as the engine
// does, and hands back to the engine at every call but a predicate's last one of itself.
import { sumOf } from "../../support/statistics.js";
import { Atom, functorNamed } from "../terms/terms.js";
import { type Key, type Link, nextCandidate } from "./clauses.js";
import {
  CALL,
  type Clause,
  COMPARE,
  CUT,
  type Entry,
  GENERATED,
  INTRODUCE,
  IS,
  PROCEED,
  type Predicate,
  Step,
  UNIFY,
} from "./code.js";
import { dereferencing, Emitter } from "./emit.js";
import { DEEP, type Template } from "./template.js";

/** A throw looks for its steps as they were compiled. */
const CATCH = functorNamed("catch", 3);
const MOST_CLAUSES = 32;
/** V8 does not optimise a function that is much larger. */
const MOST_PARTS = 600;
const STRAIGHT = new Set([IS, COMPARE, UNIFY, CUT, INTRODUCE]);
/** No clause has this key. */
const OTHER_KEY: Key = {};

function partsIn(templates: readonly Template[]): number {
  return sumOf(templates, ({ kind, args }) =>
    kind === DEEP ? Number.POSITIVE_INFINITY : 1 + partsIn(args),
  );
}

function stepsOf({ start }: Clause): Step[] {
  const steps = new Set([start]);
  for (const step of steps) steps.add(step.next).add(step.alternative);
  return [...steps];
}

function straightText(step: Step, out: Emitter): string {
  if (step.kind === CUT) return "engine.commit(engine.cutTo);";
  if (step.kind === INTRODUCE) return step.args.map((one) => `${out.build(one)};`).join("");
  const [first, second] = step.args;
  if (step.kind === UNIFY) {
    const built = out.temporary();
    return `engine.inferences++; ${built} = ${out.build(first)}; ${out.match(second, built)}`;
  }
  // An error in arithmetic finds its place through the step.
  const start = `engine.inferences++; engine.step = ${out.constant(step)};`;
  if (step.kind === IS) return `${start} ${out.match(second, out.calculate(first))}`;
  const values = step.args.map((one) => `realOf(${out.calculate(one)})`);
  return `${start} if (!${out.constant(step.holds)}(${values.join(", ")})) return false;`;
}

class Generator {
  private readonly copies = new Map<Step, Step>();
  private readonly arguments: string[];

  constructor(
    private readonly predicate: Predicate,
    private readonly clauses: readonly Clause[],
    private readonly generation: number,
  ) {
    this.arguments = Array.from({ length: predicate.functor.arity }, (_, at) => `a${at}`);
  }

  entry(): Entry {
    const out = new Emitter();
    const cases = this.clauses.map((clause, at) => {
      out.filled.clear();
      const head = clause.head.map((template, place) => out.match(template, `a${place}`));
      return `case ${at}: { ${head.join("\n")}\n${this.run(clause.start, out, clause)} }`;
    });
    const loads = this.arguments.map((name, at) => `let ${name} = args[${at}];`);
    return out.finish(
      "args, number",
      `${loads.join(" ")}
      for (;;) {
        if (number < 0) { engine.cutTo = engine.height; ${this.selection(out)} }
        switch (number) { ${cases.join("\n")} }
      }`,
    );
  }

  /** Chooses the first clause by the first argument, and leaves a choice point if others fit too. */
  private selection(out: Emitter): string {
    const { predicate, clauses, generation } = this;
    const choose = (key: Key): string => {
      const link = nextCandidate(predicate.clauses.all.first, key, generation);
      if (!link) return "return false;";
      const next: Link<Clause> | undefined = nextCandidate(link.next, key, generation);
      const constants = [predicate, key, link.clause, next].map((one) => out.constant(one));
      const saves = this.arguments.map((name, at) => `saved[${at}] = ${name};`);
      const leaving = `const saved = engine.leaveClauses(${constants.join(", ")}); ${saves.join(" ")}`;
      return `number = ${clauses.indexOf(link.clause)}; ${next ? leaving : ""}`;
    };
    const keys = new Set(clauses.map(({ key }) => key).filter((key) => key !== undefined));
    if (keys.size === 0) return choose(undefined);
    const tests = [...keys].map((key) => {
      const isSimple = typeof key === "number" || key instanceof Atom;
      const fits = isSimple ? "a0" : "a0 instanceof Struct && a0.functor";
      return `if (${fits} === ${out.constant(key)}) { ${choose(key)} } else `;
    });
    return `${dereferencing("a0")} ${tests.join("")} if (a0 instanceof Var) { ${choose(undefined)} } else { ${choose(OTHER_KEY)} }`;
  }

  /** The steps from `first` to the next call or branch. `entered` is the clause, if they follow its head. */
  private run(first: Step, out: Emitter, entered?: Clause): string {
    const lines: string[] = [];
    let step = first;
    for (; STRAIGHT.has(step.kind); step = step.next) lines.push(straightText(step, out));
    const isCall = step.kind === CALL;
    const args = isCall ? step.args.map((one) => [out.temporary(), out.build(one)]) : [];
    lines.push(...args.map(([name, built]) => `${name} = ${built};`));
    if (entered && step.isLast && step.predicate === this.predicate) {
      const moves = args.map(([name], at) => `a${at} = ${name};`);
      lines.push(
        `if (--engine.fuel > 0) { engine.inferences++; ${moves.join(" ")} number = -1; continue; }`,
      );
    }
    lines.push(...args.map(([name], at) => `engine.args[${at}] = ${name};`));
    const isOver = step.kind === PROCEED || (isCall && step.isLast);
    if (!isOver && entered) {
      const slots = Array.from({ length: entered.slotCount }, (_, at) =>
        out.filled.has(at) ? `v${at}` : "undefined",
      );
      lines.push(`engine.values = [${slots.join(", ")}];`);
    } else if (!isOver) lines.push(...[...out.filled].map((slot) => `values[${slot}] = v${slot};`));
    return `${lines.join("\n")} engine.step = ${out.constant(this.copy(step))}; return true;`;
  }

  /** For the engine to take over. A call's arguments are in place by then. */
  private copy(step: Step): Step {
    let copy = this.copies.get(step);
    if (!copy) {
      copy = Object.assign(new Step(step.kind, step.spot), step);
      this.copies.set(step, copy);
      if (step.kind === CALL) copy.args = [];
      if (step.kind !== PROCEED) copy.next = this.resumption(step.next);
      if (step.alternative !== step) copy.alternative = this.resumption(step.alternative);
    }
    return copy;
  }

  private resumption(step: Step): Step {
    if (step.kind !== CALL && !STRAIGHT.has(step.kind)) return this.copy(step);
    const out = new Emitter();
    const generated = new Step(GENERATED, step.spot);
    generated.code = out.finish("values", this.run(step, out));
    return generated;
  }
}

/** Undefined for one that is too large or may change, and where Node forbids generated code. */
export function generate(predicate: Predicate, generation: number): Entry | undefined {
  if (predicate.isDynamic || predicate.functor === CATCH) return undefined;
  const { all } = predicate.clauses;
  if (all.live === 0 || all.live > MOST_CLAUSES) return undefined;
  const clauses = all.clauses();
  const parts = sumOf(
    clauses,
    (clause) => partsIn(clause.head) + sumOf(stepsOf(clause), ({ args }) => 1 + partsIn(args)),
  );
  // A float is the one key that is neither a constant nor a functor.
  if (parts > MOST_PARTS || clauses.some(({ key }) => typeof key === "string")) return undefined;
  try {
    const entry = new Generator(predicate, clauses, generation).entry();
    for (const [number, clause] of clauses.entries()) clause.generated = { entry, number };
    return entry;
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
