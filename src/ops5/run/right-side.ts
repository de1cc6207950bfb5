import type { Code } from "../../rete/codes.js";
import type { Rule } from "../semantics/rule.js";
import { compileAction } from "./actions.js";
import type { Effect } from "./compiled.js";
import { generate } from "./generate.js";
import type { Runtime } from "./runtime.js";
import { Scope } from "./scope.js";

/**
 * Generated code is slow until V8 has compiled it, which takes milliseconds for each rule. So a rule
 * with less than one in so many of the firings has to fire so many times as often to get it.
 */
const RARE = 32;

/** A rule's actions: closures at first, and generated code once it has fired often. */
export class RightSide {
  private closures: (() => void)[];
  private generated: (() => void) | undefined = undefined;
  private firings = 0;
  private nextLook: number;
  private cycleAtLook = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly rule: Rule,
    private readonly held: Code[],
  ) {
    this.closures = this.compile().effects.map(({ run }) => run);
    this.nextLook = runtime.hotAfter;
  }

  run(cycle: number): void {
    if (this.generated !== undefined) this.generated();
    else this.runCold(cycle);
  }

  /** Goes on with a suspended firing, from the start of the action that waited. */
  resume(): void {
    this.runFrom(this.runtime.action);
  }

  /** Done again for the few rules that get hot, so that the others need not keep their effects. */
  private compile(): { scope: Scope; effects: Effect[] } {
    const { runtime, rule, held } = this;
    const scope = new Scope(runtime, rule.source, rule, held);
    return { scope, effects: rule.syntax.actions.map((action) => compileAction(scope, action)) };
  }

  private generateIfHot(cycle: number): void {
    const { hotAfter } = this.runtime;
    const isRare = cycle - this.cycleAtLook > RARE * hotAfter && this.firings <= RARE * hotAfter;
    this.cycleAtLook = cycle;
    if (isRare) this.nextLook += hotAfter;
    else {
      const { scope, effects } = this.compile();
      this.generated = generate(scope, effects);
      // These share what `bind` has bound with the generated code, as `resume` needs.
      this.closures = effects.map(({ run }) => run);
    }
  }

  private runCold(cycle: number): void {
    if (this.firings++ === this.nextLook) this.generateIfHot(cycle);
    if (this.generated) this.generated();
    else this.runFrom(0);
  }

  private runFrom(first: number): void {
    const { closures, runtime } = this;
    for (let at = first; at < closures.length; at++) {
      runtime.action = at;
      closures[at]();
    }
  }
}
