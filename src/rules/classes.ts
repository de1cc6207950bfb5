// The classes that an application may name.
import { Fault } from "../ops5/fault.js";
import type { Plan } from "../ops5/semantics/plan.js";
import { constantIn } from "../ops5/semantics/right-side.js";
import type { Atom } from "../ops5/syntax/atoms.js";
import { callsOf } from "../ops5/tools/writes.js";
import { clip } from "../support/errors.js";
import { listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { Shape } from "./shape.js";

export class Classes {
  private readonly byName = new Map<string, Shape>();
  private readonly byAtom = new Map<Atom, Shape>();

  /** Those that the text declares, tests or makes. */
  constructor(
    private readonly plan: Plan,
    private readonly ignoresUnknown: boolean,
  ) {
    const commands = plan.steps.flatMap((step) => (step.kind === "command" ? step.call : []));
    const made = [...plan.rules.flatMap(callsOf), ...commands].flatMap(({ name, terms }) =>
      name === "MAKE" ? (constantIn(terms[0]) ?? []) : [],
    );
    for (const atom of new Set([
      ...plan.declarations.classes.keys(),
      ...plan.testedClasses,
      ...made,
    ])) {
      const shape = this.of(atom);
      this.byAtom.set(atom, shape);
      if (!this.byName.has(shape.name)) this.byName.set(shape.name, shape);
    }
  }

  /** For any class, even one that a rule has taken from a value. */
  of(atom: Atom): Shape {
    return this.byAtom.get(atom) ?? new Shape(atom, this.plan.declarations, this.ignoresUnknown);
  }

  named(name: unknown): Shape {
    if (typeof name !== "string")
      throw new Fault("the name of a class must come first, as a string.");
    const shape = this.byName.get(name);
    if (shape) return shape;
    const known = [...this.byName.keys()];
    const hint =
      didYouMean(name, known) || (known.length > 0 ? ` They have ${listed(known)}.` : "");
    throw new Fault(`the rules have no class ${clip(name)}.${hint}`);
  }
}
