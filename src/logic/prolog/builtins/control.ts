// Counting, exceptions, and the inner workings of findall/3 and catch/3.
import { Atom, deref, listOf, type Struct, struct, type Term, Var } from "../../terms/terms.js";
import { instantiationError, oneMoreCell, Thrown } from "../../terms/thrown.js";
import { copyOf } from "../../terms/walks.js";
import type { Alternatives, Context } from "../code.js";
import { type Builtins, countOf, integerOf, Range } from "./arguments.js";

/** Ends the whole run. */
export class Halted {
  constructor(readonly status: number) {}
}

class Counting extends Range {
  constructor(
    low: number,
    high: number,
    private readonly counter: Term,
    { store }: Context,
  ) {
    super(low, high, (number) => store.unify(counter, number));
  }

  split(): Term {
    const { low, high } = this;
    const middle = low + Math.floor((high - low + 1) / 2);
    this.high = middle - 1;
    return struct("$between", middle, high, this.counter);
  }
}

function between([from, to, counter]: readonly Term[], context: Context): boolean | Alternatives {
  const end = deref(to);
  const isEndless = end instanceof Atom && ["inf", "infinite"].includes(end.name);
  const [low, high] = [integerOf(from), isEndless ? Number.MAX_SAFE_INTEGER : integerOf(end)];
  if (deref(counter) instanceof Var) return new Counting(low, high, counter, context);
  return low <= integerOf(counter) && integerOf(counter) <= high;
}

function successor([a, b]: readonly Term[], { store }: Context): boolean {
  if (!(deref(a) instanceof Var)) return store.unify(b, countOf(a) + 1);
  return countOf(b) > 0 && store.unify(a, countOf(b) - 1);
}

/** A bag is a term whose arguments grow, and stay through backtracking. */
const itemsIn = (bag: Term): Term[] => (deref(bag) as Struct).args;

export const CONTROL_BUILTINS: Builtins = {
  "between/3": between,
  "succ/2": successor,
  "throw/1": ([ball]: readonly Term[]): boolean => {
    throw deref(ball) instanceof Var ? instantiationError() : new Thrown(ball);
  },
  "$catch/1": ([height]: readonly Term[], context: Context): boolean => {
    // Not on the trail, since it must outlast the undoing that a throw does.
    (deref(height) as Var).ref = context.mark();
    return true;
  },
  "$end_catch/3": ([height]: readonly Term[], context: Context): boolean => {
    context.unmark(integerOf(height));
    return true;
  },
  "$bag/1": ([bag]: readonly Term[], { store }: Context): boolean =>
    store.unify(bag, struct("$bag")),
  "$collect/2": ([bag, item]: readonly Term[]): boolean => {
    oneMoreCell(itemsIn(bag).push(copyOf(item)));
    return true;
  },
  "$collected/3": ([bag, list, tail]: readonly Term[], { store }: Context): boolean =>
    store.unify(list, listOf(itemsIn(bag), tail)),
};

export const HALTING: Builtins = {
  "halt/0": (): boolean => {
    throw new Halted(0);
  },
  "halt/1": ([status]: readonly Term[]): boolean => {
    throw new Halted(integerOf(status));
  },
};
