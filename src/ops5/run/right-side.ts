import type { Code } from "../../rete/codes.js";
import type { Rule } from "../check/rule.js";
import { compileAction } from "./actions.js";
import type { Effect } from "./compiled.js";
import { generate } from "./generate.js";
import type { Runtime } from "./runtime.js";
import { Scope } from "./scope.js";

/** A rule's actions: closures at first, and generated code once it has fired often. */
export class RightSide {
  private readonly closures: (() => void)[];
  private generated: (() => void) | undefined = undefined;
  private untilHot: number;

  constructor(
    private readonly runtime: Runtime,
    private readonly rule: Rule,
    private readonly held: Code[],
  ) {
    this.closures = this.compile().effects.map(({ run }) => run);
    this.untilHot = runtime.hotAfter;
  }

  run(): void {
    if (this.generated !== undefined) this.generated();
    else this.runCold();
  }

  /** Done again for the few rules that get hot, so that the others need not keep their effects. */
  private compile(): { scope: Scope; effects: Effect[] } {
    const { runtime, rule, held } = this;
    const scope = new Scope(runtime, rule.source, rule, held);
    return { scope, effects: rule.syntax.actions.map((action) => compileAction(scope, action)) };
  }

  private runCold(): void {
    const { closures, runtime } = this;
    if (this.untilHot-- === 0) {
      const { scope, effects } = this.compile();
      this.generated = generate(scope, effects);
    }
    if (this.generated) {
      this.generated();
      return;
    }
    for (let at = 0; at < closures.length; at++) {
      runtime.action = at;
      closures[at]();
    }
  }
}
