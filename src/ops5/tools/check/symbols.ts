import type { Plan } from "../../semantics/plan.js";
import type { Atom } from "../../syntax/atoms.js";
import { valuesNamedBy } from "../atom-tests.js";
import { callsOf } from "../writes.js";
import { allParts } from "./terms.js";

/**
 * Where a program uses its symbols. An odd word such as `==` is no slip in a program that both makes
 * and tests it. Few programs have odd words, so each set is gathered when it is first asked for.
 */
export class Symbols {
  private inData?: Set<unknown>;
  private inActions?: Set<unknown>;
  private inTests?: Set<unknown>;

  constructor(private readonly plan: Plan) {}

  isInData(atom: Atom): boolean {
    this.inData ??= new Set(this.data());
    return this.inData.has(atom);
  }

  isMade(atom: Atom): boolean {
    this.inActions ??= new Set(
      this.plan.rules
        .flatMap(callsOf)
        .filter(({ name }) => ["MAKE", "MODIFY", "BIND"].includes(name))
        .flatMap(({ terms }) => terms.map((term) => term.kind === "constant" && term.value)),
    );
    return this.inActions.has(atom) || this.isInData(atom);
  }

  isTested(atom: Atom): boolean {
    this.inTests ??= new Set(
      this.plan.rules
        .flatMap(({ conditions }) => conditions.flatMap(({ tests }) => tests))
        .flatMap((test) => (test.kind === "constant" ? test.value : valuesNamedBy(test))),
    );
    return this.inTests.has(atom);
  }

  private *data(): Iterable<unknown> {
    for (const step of this.plan.steps) {
      if (step.kind === "makes") yield* step.makes.atoms;
      else if (step.kind === "facts") for (const row of step.facts.table.rows) yield* row.flat();
      else if (step.kind === "command" && step.call.name === "MAKE") {
        for (const part of allParts([step.call])) if (part.kind === "constant") yield part.value;
      }
    }
  }
}
