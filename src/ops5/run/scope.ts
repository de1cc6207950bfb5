import type { Code } from "../../rete/codes.js";
import type { ElementId } from "../../rete/elements.js";
import type { LeftSide } from "../check/rule.js";
import type { Atom } from "../syntax/atoms.js";
import type { SourceText } from "../syntax/source.js";
import type { Term } from "../syntax/tree.js";
import type { Runtime } from "./runtime.js";

export interface ElementReference {
  get(): ElementId;
  className: Atom | undefined;
}

/** What the names on a right side mean, at one point of it. It has been checked, so all exist. */
export class Scope {
  /** What `bind` and `cbind` have bound so far. */
  readonly boundValues: Map<string, () => Code> = new Map();
  readonly boundElements: Map<string, ElementReference> = new Map();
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

  variable(name: string): () => Code {
    const binding = this.left.bindings.get(name);
    const bound = this.boundValues.get(name);
    if (bound || !binding) return bound as () => Code;
    const { runtime } = this;
    const { store } = runtime;
    const { element } = this.left.conditions[binding.condition];
    const { field } = binding;
    return (): Code => store.field(runtime.matched[element], field);
  }

  element(term: Term): ElementReference {
    const name = term.kind === "variable" ? term.name : "";
    const bound = this.boundElements.get(name);
    if (bound) return bound;
    const { runtime, left } = this;
    const index =
      term.kind === "constant" ? Number(term.value) - 1 : (left.elementVariables.get(name) ?? 0);
    const className = left.conditions.find(({ element }) => element === index)?.className;
    return { get: (): ElementId => runtime.matched[index], className };
  }
}
