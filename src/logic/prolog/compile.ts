// Turns a clause, or a goal that is called, into steps.
import { functorText } from "../syntax/messages.js";
import type { ReadTerm } from "../syntax/reader.js";
import type { Spot } from "../syntax/source.js";
import { COMPARISONS } from "../terms/arithmetic.js";
import {
  Atom,
  argumentsIf,
  argumentsOf,
  COMMA,
  deref,
  type Functor,
  functorNamed,
  functorOf,
  isCallable,
  NECK,
  Struct,
  struct,
  type Term,
  TRUE,
  Var,
} from "../terms/terms.js";
import { oneMoreCell, typeError } from "../terms/thrown.js";
import { variablesOf } from "../terms/walks.js";
import { keyOf, NEVER } from "./clauses.js";
import {
  APPLY,
  type Body,
  BRANCH,
  CALL,
  type Clause,
  COMMIT,
  COMPARE,
  CUT,
  CUT_IN_CONDITION,
  type Database,
  FAIL,
  type Guard,
  INTRODUCE,
  IS,
  PROCEED,
  SOFT_COMMIT,
  Step,
  UNIFY,
} from "./code.js";
import { fixed, Slots, type Template } from "./template.js";

const named = (names: string): Functor[] =>
  names.split(" ").map((name) => functorNamed(name.slice(0, -2), Number(name.at(-1))));

const [OR, BAR, IF, SOFT_IF, NOT, EVALUATION, UNIFICATION] = named(
  ";/2 |/2 ->/2 *->/2 \\+/1 is/2 =/2",
);
export const CONNECTIVES: ReadonlySet<Functor> = new Set([COMMA, OR, BAR, IF, SOFT_IF, NOT]);
const [CUT_ATOM, FAIL_ATOM, FALSE_ATOM, CALL_ATOM] = ["!", "fail", "false", "call"].map(Atom.of);
/** These use all the solutions of a goal, or only its first, or must know when it is over. */
const ENCLOSING = new Set(
  named(
    "findall/3 findall/4 forall/2 once/1 ignore/1 not/1 catch/3 bagof/3 setof/3 aggregate_all/3",
  ),
);

/** Whether it has steps of its own, and is no predicate. */
export function isInline(functor: Functor): boolean {
  const { atom, arity } = functor;
  if (arity === 0)
    return atom === TRUE || atom === CUT_ATOM || atom === FAIL_ATOM || atom === FALSE_ATOM;
  return (
    atom === CALL_ATOM ||
    functor === EVALUATION ||
    functor === UNIFICATION ||
    CONNECTIVES.has(functor) ||
    COMPARISONS.has(functor)
  );
}

export const needsCompiling = (functor: Functor): boolean =>
  isInline(functor) || ENCLOSING.has(functor);

/** A step whose successor is still to be set. */
type Open = (next: Step) => void;

/** Where a goal stands. */
interface Setting {
  spot: Spot | undefined;
  /** The goals after it. */
  rest: Term;
  /** The branch in whose condition it is, to which a cut is then local. */
  condition: Step | undefined;
}

class Compiler {
  private keepsSlots = false;
  private hasCut = false;
  /** The slots that branches have taken, if there are no others. */
  private count = 0;
  private readonly steps: Step[] = [];
  private open: Open[] = [];

  /** With no `slots`, the terms are used as they are. */
  constructor(
    private readonly database: Database,
    private readonly slots: Slots | undefined,
    private readonly offsets?: ReadTerm["offsets"],
  ) {}

  body(term: Term, spot: Spot | undefined): Body {
    this.goals(term, { spot, rest: TRUE, condition: undefined });
    this.add(PROCEED, { spot, rest: TRUE, condition: undefined });
    // Every step leads only to later ones, so a cut's guard is handed back in one pass.
    const cutAhead = new Map<Step, Guard>();
    for (const step of this.steps.toReversed()) {
      const cut =
        step.kind === CUT
          ? { what: "cut", spot: step.spot }
          : (cutAhead.get(step.next) ?? cutAhead.get(step.alternative));
      if (cut) cutAhead.set(step, cut);
      step.guard ??= cut;
      step.isLast = step.next.kind === PROCEED && !step.guard;
      const calls = step.kind === APPLY || step.kind === CALL;
      if (step.kind === BRANCH || (calls && !step.isLast)) this.keepsSlots = true;
    }
    const { keepsSlots, hasCut } = this;
    return { start: this.steps[0], slotCount: this.slots?.count ?? this.count, keepsSlots, hasCut };
  }

  private add(kind: number, { spot, rest, condition }: Setting, args: Template[] = []): Step {
    const step = new Step(kind, spot);
    step.args = args;
    step.rest = rest;
    step.slots = this.slots;
    step.filled = this.slots?.count ?? 0;
    step.guard = condition?.guard;
    for (const link of this.open) link(step);
    this.open = [
      (next: Step): void => {
        step.next = next;
      },
    ];
    this.steps.push(step);
    return step;
  }

  private template(term: Term): Template {
    return this.slots?.templateOf(term) ?? fixed(term);
  }

  private within(parent: Struct, at: number, setting: Setting): Setting {
    const offset = this.offsets?.get(parent)?.[at];
    const { spot } = setting;
    return spot && offset !== undefined
      ? { ...setting, spot: { source: spot.source, offset } }
      : setting;
  }

  private goals(whole: Term, outer: Setting): void {
    let [term, setting] = [deref(whole), outer];
    for (
      let cells = 0;
      term instanceof Struct && term.functor === COMMA;
      cells = oneMoreCell(cells)
    ) {
      const [first, others] = term.args;
      this.goals(first, {
        ...this.within(term, 0, setting),
        rest: struct(",", others, outer.rest),
      });
      setting = this.within(term, 1, setting);
      term = deref(others);
    }
    this.goal(term, setting);
  }

  private goal(term: Term, setting: Setting): void {
    if (term === TRUE) return;
    if (term instanceof Var) return void this.add(APPLY, setting, [this.template(term)]);
    if (!isCallable(term)) throw typeError("callable", term);
    const functor = functorOf(term);
    const args = argumentsOf(term);
    const templates = (terms: Term[] = args): Template[] => terms.map((one) => this.template(one));
    if (CONNECTIVES.has(functor)) this.branches(term as Struct, setting);
    else if (term === CUT_ATOM) {
      this.add(setting.condition ? CUT_IN_CONDITION : CUT, setting).slot =
        setting.condition?.slot ?? 0;
      this.hasCut ||= !setting.condition;
    } else if (term === FAIL_ATOM || term === FALSE_ATOM) this.add(FAIL, setting);
    else if (functor === EVALUATION) this.add(IS, setting, templates(args.toReversed()));
    else if (functor === UNIFICATION) {
      // The side that is built comes first, so a new variable is better as the other.
      const left = deref(args[0]);
      const isNew = left instanceof Var && this.slots?.has(left) === false;
      this.add(UNIFY, setting, templates(isNew ? args.toReversed() : args));
    } else if (COMPARISONS.has(functor))
      this.add(COMPARE, setting, templates()).holds = COMPARISONS.get(functor);
    else if (isInline(functor)) this.add(APPLY, setting, templates());
    else {
      const step = this.add(CALL, setting, templates());
      step.predicate = this.database.predicateFor(functor);
      if (ENCLOSING.has(functor)) step.guard ??= { what: functorText(functor), spot: setting.spot };
    }
  }

  private branches(term: Struct, setting: Setting): void {
    const { functor, args } = term;
    const { slots } = this;
    const fresh = slots ? [...variablesOf(term)].filter((one) => !slots.has(one)) : [];
    if (fresh.length > 0)
      this.add(
        INTRODUCE,
        setting,
        fresh.map((one) => this.template(one)),
      );

    const isChoice = functor === OR || functor === BAR;
    const left = isChoice ? deref(args[0]) : term;
    const leftSetting = isChoice ? this.within(term, 0, setting) : setting;
    const right = isChoice ? args[1] : functor === NOT ? TRUE : FAIL_ATOM;
    const branch = this.add(BRANCH, { ...setting, rest: struct(",", right, setting.rest) });
    branch.slot = slots ? slots.count++ : this.count++;
    const isSoft = argumentsIf(left, SOFT_IF) !== undefined;
    if (left instanceof Struct && (functor === NOT || isSoft || left.functor === IF)) {
      branch.guard ??= { what: functor === NOT ? "\\+" : "if-then-else", spot: setting.spot };
      this.goals(left.args[0], { ...this.within(left, 0, leftSetting), condition: branch });
      this.add(isSoft ? SOFT_COMMIT : COMMIT, setting).slot = branch.slot;
      this.goals(left.args[1] ?? FAIL_ATOM, this.within(left, 1, leftSetting));
    } else this.goals(left, leftSetting);
    const afterLeft = this.open;
    this.open = [
      (next: Step): void => {
        branch.alternative = next;
      },
    ];
    this.goals(right, this.within(term, 1, setting));
    this.open = [...afterLeft, ...this.open];
  }
}

export function splitClause(term: Term): { head: Atom | Struct; body: Term } {
  const [first, body] = argumentsIf(term, NECK) ?? [term, TRUE];
  const head = deref(first);
  if (!isCallable(head)) throw typeError("callable", head);
  return { head, body };
}

/** The clause keeps `term`, whose variables must never be bound. */
export function compileClause(
  database: Database,
  term: Term,
  read?: Pick<ReadTerm, "spot" | "offsets">,
): Clause {
  const { head, body } = splitClause(term);
  const slots = new Slots();
  const args = argumentsOf(head);
  const templates = args.map((one) => slots.templateOf(one));
  const offset = read?.offsets.get(term as Struct)?.[1];
  const spot = read && { source: read.spot.source, offset: offset ?? read.spot.offset };
  const { start, slotCount, keepsSlots, hasCut } = new Compiler(
    database,
    slots,
    read?.offsets,
  ).body(body, spot);
  const key = args.length > 0 ? keyOf(args[0]) : undefined;
  const whole = new Struct(NECK, [head, body]);
  return {
    key,
    born: 0,
    erased: NEVER,
    head: templates,
    start,
    slotCount,
    keepsSlots,
    hasCut,
    term: whole,
    generated: undefined,
  };
}

export function compileGoal(
  database: Database,
  goal: Term,
  spot: Spot | undefined,
  offsets?: ReadTerm["offsets"],
): Body {
  return new Compiler(database, undefined, offsets).body(goal, spot);
}
