import type { Code } from "../../rete/codes.js";
import type { ElementId } from "../../rete/elements.js";
import type { LeftSide } from "../semantics/rule.js";
import type { Atom } from "../syntax/atoms.js";
import type { SourceText } from "../syntax/source.js";
import type { Term } from "../syntax/tree.js";
import type { ElementReference, Single } from "./compiled.js";
import type { Runtime } from "./runtime.js";

/** What the names on a right side mean, at one point of it. It has been checked, so all exist. */
export class Scope {
  /** What `bind` and `cbind` have bound so far. */
  readonly boundValues: Map<string, Single> = new Map();
  readonly boundElements: Map<string, ElementReference> = new Map();
  /** The value of each `bind`, in the firing under way. */
  readonly bound: Code[] = [];
  lastMadeClass: Atom | undefined;

  constructor(
    readonly runtime: Runtime,
    readonly source: SourceText,
    private readonly left: LeftSide,
    private readonly held: Code[],
  ) {}

  constant(atom: Atom): Code {
    const code = this.runtime.values.codeOf(atom);
    this.held.push(code);
    return code;
  }

  variable(name: string): Single {
    const binding = this.left.bindings.get(name);
    const bound = this.boundValues.get(name);
    if (bound || !binding) return bound as Single;
    const { runtime } = this;
    const { store } = runtime;
    const { element } = this.left.conditions[binding.condition];
    const { field } = binding;
    const get = (): Code => store.field(runtime.matched[element], field);
    return { kind: "field", element, field, get };
  }

  element(term: Term): ElementReference {
    const name = term.kind === "variable" ? term.name : "";
    const bound = this.boundElements.get(name);
    if (bound) return bound;
    const { runtime, left } = this;
    const index =
      term.kind === "constant" ? Number(term.value) - 1 : (left.elementVariables.get(name) ?? 0);
    const className = left.conditions.find(({ element }) => element === index)?.className;
    return { get: (): ElementId => runtime.matched[index], className, matched: index };
  }
}
