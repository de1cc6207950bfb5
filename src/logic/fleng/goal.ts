import { deref, Struct, type Term, Var } from "../terms/terms.js";
import { oneMoreCell } from "../terms/thrown.js";
import type { BuiltIn } from "./built-ins.js";
import type { Call } from "./program.js";

/** Looks for a variable in a term. It goes on where it stopped, so a stream is read only once. */
export class GroundCheck {
  private readonly todo: Term[];
  private cells = 0;

  constructor(...terms: Term[]) {
    this.todo = terms;
  }

  nextUnbound(): Var | undefined {
    const { todo } = this;
    while (todo.length > 0) {
      const part = deref(todo[todo.length - 1]);
      if (part instanceof Var) return part;
      todo.pop();
      if (!(part instanceof Struct)) continue;
      this.cells = oneMoreCell(this.cells);
      for (let at = part.args.length - 1; at >= 0; at--) todo.push(part.args[at]);
    }
    return undefined;
  }
}

export class Goal {
  /** While it is suspended. */
  waitsFor: readonly Var[] | undefined = undefined;
  /** Of a built-in goal that has had to wait for its input. */
  check: GroundCheck | undefined = undefined;
  /** Its number in a recording. */
  id = 0;

  constructor(
    readonly call: Call,
    readonly args: Term[],
    readonly builtIn?: BuiltIn,
  ) {}
}

/** The goals that wait, by the variables that they wait for. */
export class Suspensions {
  size = 0;
  /** Most variables have one goal, and a set for each would double the memory. */
  private readonly waiting = new Map<Var, Goal | Set<Goal>>();

  add(goal: Goal, variables: readonly Var[]): void {
    const { waiting } = this;
    this.size++;
    goal.waitsFor = variables;
    for (const variable of variables) {
      const others = waiting.get(variable);
      if (others instanceof Set) others.add(goal);
      else waiting.set(variable, others ? new Set([others, goal]) : goal);
    }
  }

  /** Moves the goals that wait for a variable to `queue`. */
  wake(variable: Var, queue: Goal[]): void {
    const { waiting } = this;
    const goals = waiting.get(variable);
    if (!goals) return;
    for (const goal of goals instanceof Set ? goals : [goals]) {
      for (const awaited of goal.waitsFor ?? []) {
        const all = waiting.get(awaited);
        if (all instanceof Set) all.delete(goal);
        if (!(all instanceof Set) || all.size === 0) waiting.delete(awaited);
      }
      goal.waitsFor = undefined;
      this.size--;
      queue.push(goal);
    }
  }

  first(most: number): Goal[] {
    const found = new Set<Goal>();
    for (const goals of this.waiting.values()) {
      for (const goal of goals instanceof Set ? goals : [goals]) {
        if (found.add(goal).size === most) return [...found];
      }
    }
    return [...found];
  }
}
