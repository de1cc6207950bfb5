// What a Prolog engine's work costs a modelled machine.
import type { LogicWork, Unifications } from "../machines/port.js";
import type { Clause } from "./prolog/code.js";
import type { Engine } from "./prolog/engine.js";
import { Store } from "./terms/store.js";
import { Struct, type Term } from "./terms/terms.js";
import { copyOf } from "./terms/walks.js";

/** Assumed, in a plain machine's `test`s: one instruction of an emulator is such a fetch, dispatch and comparison. */
export const TESTS = { inference: 2, step: 1, choiceMove: 2 } as const;

export function testsIn({ inferences, steps, choiceMoves }: LogicWork): number {
  return TESTS.inference * inferences + TESTS.step * steps + TESTS.choiceMove * choiceMoves;
}

/** Unifies each goal with a whole copy of each head that is tried, as a coprocessor would. */
export class HeadWatcher {
  private readonly store = new Store();
  private sizes = new Map<string, Unifications>();

  readonly onTry = (args: readonly Term[], clause: Clause): void => {
    const head = copyOf((clause.term as Struct).args[0]);
    if (!(head instanceof Struct)) return;
    const { store } = this;
    store.steps.fill(0);
    store.deepest = 0;
    const bindings = store.tentatively(() => {
      store.unify(new Struct(head.functor, args.slice(0, head.args.length)), head);
      return store.trailed;
    });
    // The first step only found the arguments.
    const pairs = store.steps.reduce((sum, count) => sum + count) - 1;
    const key = `${pairs} ${bindings} ${store.deepest}`;
    const times = (this.sizes.get(key)?.times ?? 0) + 1;
    this.sizes.set(key, { pairs, bindings, depth: store.deepest, times });
  };

  take(): Unifications[] {
    const sizes = [...this.sizes.values()];
    this.sizes = new Map();
    return sizes;
  }
}

/** Gives an engine's work since it was last asked. */
export function meterOf(engine: Engine): () => LogicWork {
  let before = { inferences: 0, steps: 0, descents: 0, choiceMoves: 0, argumentsMoved: 0 };
  return (): LogicWork => {
    const { inferences, choiceMoves, argumentsMoved, store } = engine;
    const [steps, { descents }] = [store.steps.reduce((sum, count) => sum + count), store];
    const work = {
      inferences: inferences - before.inferences,
      steps: steps - before.steps,
      descents: descents - before.descents,
      choiceMoves: choiceMoves - before.choiceMoves,
      argumentsMoved: argumentsMoved - before.argumentsMoved,
    };
    before = { inferences, steps, descents, choiceMoves, argumentsMoved };
    return work;
  };
}
