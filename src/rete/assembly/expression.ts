// The arithmetic of a computed test, on a stack.
import { operate } from "../arithmetic";
import { Fetch } from "../layout";
import { Element } from "./element";
import { create, destroy, List } from "./heap";
import { Token } from "./token";
import { numberOf } from "./values";

/** Two words for each number. */
const stack: List<i32> = create<List<i32>>();

@unmanaged
export class Expression {
  /** In postfix order: each is an `Operation`, or a `Fetch` and its words. */
  private steps: List<i32>;
  /** Whether it has a variable of the element under test. */
  readsElement: bool;

  static make(steps: List<i32>, readsElement: bool): Expression {
    const made = create<Expression>();
    made.steps = steps;
    made.readsElement = readsElement;
    stack.reserve(steps.length + 2);
    return made;
  }

  /** NaN if it has no value. Either side may be none if it is not read. */
  valueFor(token: Token, element: Element): f64 {
    const steps = this.steps;
    let top = stack.data;
    let value: f64 = 0;
    for (let at = 0; at < steps.length; ) {
      const step = steps.at(at++);
      if (step >= 0) {
        top -= 8;
        value = operate(step, load<f64>(top), value);
        continue;
      }
      store<f64>(top, value);
      top += 8;
      if (step === Fetch.Constant) {
        value = load<f64>(steps.data + 4 * <usize>at, 0, 4);
        at += 2;
      } else {
        const source = step === Fetch.Own ? element : token.above(steps.at(at++)).element;
        value = numberOf(source.field(steps.at(at++)));
      }
    }
    return value;
  }

  destroy(): void {
    this.steps.destroy();
    destroy(this);
  }
}
