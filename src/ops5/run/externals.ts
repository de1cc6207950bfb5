import { clip, messageOf } from "../../support/errors.js";
import { didYouMean } from "../../support/spelling.js";
import { Fault } from "../fault.js";
import { FUNCTIONS } from "../semantics/vocabulary.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { abandon, isThenable } from "./host-values.js";
import { Suspension } from "./replay.js";

/** A function that rules can call. It is given numbers and strings. */
export type ExternalFunction = (...values: never[]) => unknown;
export type ExternalFunctions = Readonly<Record<string, ExternalFunction>>;

function functionsIn(exported: unknown): [string, ExternalFunction][] {
  const isHolder = typeof exported === "function" || (typeof exported === "object" && exported);
  return isHolder ? Object.entries(exported).filter(([, one]) => typeof one === "function") : [];
}

/** A module's functions, by name or in its default export. */
export function functionsExportedBy(module: { default?: unknown }): ExternalFunctions {
  const sole = typeof module.default === "function" ? [[module.default.name, module.default]] : [];
  const named = functionsIn(module).filter(([name]) => name !== "default");
  return Object.fromEntries([...sole, ...functionsIn(module.default), ...named]);
}

/** How an application's functions meet rules whose symbols keep their case. */
export interface Conversion {
  argumentOf(atom: Atom): unknown;
  /** The same shape as any function returns, with atoms for its values and keys. */
  resultOf(returned: unknown): unknown;
}

/** External functions by name, whatever its letter case. */
export class Externals {
  private readonly byName = new Map<string, ExternalFunction>();

  constructor(
    private readonly functions: ExternalFunctions,
    readonly conversion?: Conversion,
  ) {
    for (const [name, one] of Object.entries(functions)) this.byName.set(name.toUpperCase(), one);
  }

  has(name: string): boolean {
    return this.byName.has(name.toUpperCase());
  }

  /** `name` is in upper case, and `once` makes the call. */
  call(name: string, atoms: Atom[], once: (call: () => unknown) => unknown): unknown {
    const { conversion } = this;
    const external = this.byName.get(name);
    if (!external) throw this.missing(name);
    const values = conversion ? atoms.map(conversion.argumentOf) : atoms;
    let result: unknown;
    try {
      result = once(() => external.apply(this.functions, values as never[]));
    } catch (cause) {
      if (cause instanceof Suspension) throw cause;
      const message = `the function ${shown(name)} threw: ${clip(messageOf(cause), 300)}`;
      throw new Fault(message, undefined, { cause });
    }
    if (!isThenable(result)) return result;
    abandon(result);
    const why = conversion ? "which only runAsync can wait for" : "but rules cannot wait for one";
    throw new Fault(`the function ${shown(name)} returned a promise, ${why}.`);
  }

  private missing(name: string): Fault {
    const known = [...this.byName.keys(), ...FUNCTIONS.keys()].map(shown);
    const advice = this.conversion
      ? " Give it in the functions option."
      : " Export it from the module that --functions names.";
    return new Fault(`there is no function ${shown(name)}.${didYouMean(name, known) || advice}`);
  }
}
