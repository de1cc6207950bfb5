import type { Code } from "../../rete/codes.js";
import type { Rule } from "../check/rule.js";
import { compileAction } from "./actions.js";
import type { Effect } from "./compiled.js";
import { generate } from "./generate.js";
import type { Runtime } from "./runtime.js";
import { Scope } from "./scope.js";

/** A rule's actions: closures at first, and generated code once it has fired often. */
export class RightSide {
  private readonly scope: Scope;
  private readonly effects: Effect[];
  private generated: (() => void) | undefined = undefined;
  private untilHot: number;

  constructor(
    private readonly runtime: Runtime,
    rule: Rule,
    held: Code[],
  ) {
    this.scope = new Scope(runtime, rule.source, rule, held);
    this.effects = rule.syntax.actions.map((action) => compileAction(this.scope, action));
    this.untilHot = runtime.hotAfter;
  }

  run(): void {
    if (this.generated !== undefined) this.generated();
    else this.runCold();
  }

  private runCold(): void {
    const { effects, runtime } = this;
    if (this.untilHot-- === 0) this.generated = generate(this.scope, effects);
    if (this.generated) {
      this.generated();
      return;
    }
    for (let at = 0; at < effects.length; at++) {
      runtime.action = at;
      effects[at].run();
    }
  }
}
