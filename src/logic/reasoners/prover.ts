// Model elimination, which may assume hypotheses as it goes, as THEORIST's prover does.
import { grouped } from "../../support/phrases.js";
import { Store } from "../terms/store.js";
import { argumentsOf, deref, Float, Struct, type Term, Var } from "../terms/terms.js";
import { LimitMet } from "../terms/thrown.js";
import { copyOf } from "../terms/walks.js";
import { type Ancestor, Ancestors, depthOf } from "./ancestors.js";
import { type Call, complementOf, type Predicate, type Rule } from "./contrapositives.js";
import type { Hypothesis } from "./knowledge.js";
import { DESCENTS_A_STEP, MOST_PROOF_GOALS } from "./limits.js";

export interface Assumption {
  call: Call;
  hypothesis: Hypothesis;
}

/** A list that the branches of a search share. */
export type Chain<Item> = { item: Item; rest: Chain<Item> } | undefined;

export interface Assumed {
  /** Without variables, and consistent with the facts. */
  checked: Chain<Assumption>;
  /** These had variables when they were assumed, so their check waits for the end of the proof. */
  waiting: Chain<Assumption>;
}

export const NOTHING_ASSUMED: Assumed = { checked: undefined, waiting: undefined };

/** What is assumed with one more hypothesis, or undefined if the search may not go that way. */
export type Assume = (assumed: Assumed, assumption: Assumption) => Assumed | undefined;

type Goals = Chain<{ call: Call; parent: Ancestor | undefined }>;

interface State {
  goals: Goals;
  assumed: Assumed;
}

/** One round of iterative deepening. */
interface Round {
  bound: number;
  metBound: boolean;
  ancestors: Ancestors;
  assume: Assume | undefined;
}

export function itemsIn<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.rest) items.push(link.item);
  return items;
}

function before(calls: readonly Call[], parent: Ancestor | undefined, later: Goals): Goals {
  return calls.reduceRight<Goals>((rest, call) => ({ item: { call, parent }, rest }), later);
}

export function renamed({ atom, isNegated, predicate }: Call, names: Map<Var, Term>): Call {
  return { atom: copyOf(atom, names) as Call["atom"], isNegated, predicate };
}

/** Of the first argument. Undefined if that might match anything. */
function keyOf({ atom }: Call): unknown {
  const first = deref(argumentsOf(atom)[0] ?? 0);
  if (first instanceof Var || first instanceof Float) return undefined;
  return first instanceof Struct ? first.functor : first;
}

export class Prover {
  /**
   * A step is one comparison: of a goal with an ancestor, an assumption, a hypothesis or the head of
   * a rule that its first argument allows; or of a set of assumptions with an explanation.
   */
  steps = 0;
  private readonly store = new Store();
  private readonly indexes = new Map<Predicate, Map<unknown, number[]>>();

  constructor(
    private readonly mostSteps: number,
    private readonly firstBound: number,
  ) {}

  step(): void {
    if (this.steps >= this.mostSteps) {
      throw new LimitMet(`it met the limit of ${grouped(this.mostSteps)} steps.`);
    }
    if (this.store.descents > DESCENTS_A_STEP * this.mostSteps) {
      throw new LimitMet(`its goals grew too large for ${grouped(this.mostSteps)} steps.`);
    }
    this.steps++;
  }

  /** Whether they follow from the facts and these assumptions alone. */
  follows(calls: readonly Call[], checked: Chain<Assumption>): boolean {
    const mark = this.store.trailed;
    const { done } = this.proofs(calls, { checked, waiting: undefined }).next();
    this.store.undoTo(mark);
    return !done;
  }

  /** The facts and `checked` must be consistent already. */
  isConsistent(checked: Chain<Assumption>, { call }: Assumption): boolean {
    return !this.follows([complementOf(call)], checked);
  }

  /** What each proof assumes. The bound on depth doubles until no branch meets it. */
  *proofs(calls: readonly Call[], assumed: Assumed, assume?: Assume): Generator<Assumed> {
    const start: State = { goals: before(calls, undefined, undefined), assumed };
    const mark = this.store.trailed;
    for (let bound = this.firstBound; ; bound *= 2) {
      this.store.undoTo(mark);
      const round: Round = { bound, metBound: false, ancestors: new Ancestors(), assume };
      const open = [{ assumed, ways: this.ways(start, round) }];
      while (open.length > 0) {
        const { done, value: state } = open[open.length - 1].ways.next();
        if (done) open.pop();
        else if (state.goals) {
          if (
            open.push({ assumed: state.assumed, ways: this.ways(state, round) }) > MOST_PROOF_GOALS
          ) {
            throw new LimitMet(`a proof has more than ${grouped(MOST_PROOF_GOALS)} goals.`);
          }
        } else {
          yield state.assumed;
          // Another proof that starts from the same assumptions can only need as many or more.
          while (!state.assumed.waiting && open.at(-1)?.assumed === state.assumed) open.pop();
          if (open.length === 0) return;
        }
      }
      if (!round.metBound) return;
    }
  }

  /** Each way to deal with the first goal. Its bindings last until the next is asked for. */
  private *ways({ goals, assumed }: State, round: Round): Generator<State, void> {
    const { item, rest } = goals as NonNullable<Goals>;
    const { call, parent } = item;
    const { predicate } = call;
    const { store } = this;
    const { ancestors, assume } = round;
    const mark = store.trailed;
    const matches = (other: Call, wanted: Predicate): boolean => {
      this.step();
      store.undoTo(mark);
      return other.predicate === wanted && store.unify(call.atom, other.atom, true);
    };
    const isIdentical = (): boolean => store.trailed === mark;

    ancestors.moveTo(parent);
    const older = ancestors.newestIn(predicate.list);
    const opposite = ancestors.newestIn(predicate.complement.list);
    for (let one = predicate.checksLoops ? older : undefined; one; one = one.older) {
      if (matches(one.call, predicate) && isIdentical()) return;
    }
    // After a match that binds nothing and assumes nothing, no other way can do better.
    for (let one = predicate.checksAncestors ? opposite : undefined; one; one = one.older) {
      if (!matches(one.call, predicate.complement)) continue;
      const isBest = isIdentical();
      yield { goals: rest, assumed };
      if (isBest) return;
    }
    for (const chain of predicate.hypotheses.length > 0 ? [assumed.checked, assumed.waiting] : []) {
      for (let link = chain; link; link = link.rest) {
        if (!matches(link.item.call, predicate)) continue;
        const isBest = isIdentical();
        yield { goals: rest, assumed };
        if (isBest) return;
      }
    }
    store.undoTo(mark);
    const self: Ancestor = { call, parent, depth: depthOf(parent) + 1, older };
    for (const { head, body } of this.rulesFor(call)) {
      const names = new Map<Var, Term>();
      if (!matches(renamed(head, names), predicate)) continue;
      if (body.length > 0 && self.depth >= round.bound) round.metBound = true;
      else
        yield {
          goals: before(
            body.map((one) => renamed(one, names)),
            self,
            rest,
          ),
          assumed,
        };
    }
    for (const hypothesis of assume ? predicate.hypotheses : []) {
      if (!matches(renamed({ ...hypothesis, predicate }, new Map()), predicate)) continue;
      const more = assume?.(assumed, { call, hypothesis });
      if (more) yield { goals: rest, assumed: more };
    }
  }

  /** In the order written. They are indexed on their first argument, as Prolog's clauses are. */
  private rulesFor(call: Call): Rule[] {
    const { rules } = call.predicate;
    const key = keyOf(call);
    if (key === undefined) return rules;
    let index = this.indexes.get(call.predicate);
    if (!index) {
      index = new Map();
      for (const [at, { head }] of rules.entries()) {
        if (!index.has(keyOf(head))) index.set(keyOf(head), []);
        index.get(keyOf(head))?.push(at);
      }
      this.indexes.set(call.predicate, index);
    }
    const places = [...(index.get(key) ?? []), ...(index.get(undefined) ?? [])];
    return places.sort((a, b) => a - b).map((at) => rules[at]);
  }
}
