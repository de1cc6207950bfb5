import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { clip, InputError, messageOf } from "../../support/errors.js";
import { readBytes } from "../../support/files.js";
import { didYouMean } from "../../support/spelling.js";
import { noticingReads } from "../../support/user-reads.js";
import { Fault } from "../fault.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { FUNCTIONS } from "../semantics/vocabulary.js";
import { type Atom, shown } from "../syntax/atoms.js";
import { abandon, isThenable } from "./host-values.js";

/** A function that rules can call. It is given numbers and strings. */
export type ExternalFunction = (...values: never[]) => unknown;
export type ExternalFunctions = Readonly<Record<string, ExternalFunction>>;

function functionsIn(exported: unknown): [string, ExternalFunction][] {
  const isHolder = typeof exported === "function" || (typeof exported === "object" && exported);
  return isHolder ? Object.entries(exported).filter(([, one]) => typeof one === "function") : [];
}

/** The functions that an ES or CommonJS module exports, by name or in its default export. */
export async function loadFunctions(file: string): Promise<ExternalFunctions> {
  readBytes(file, MAX_FILE_BYTES);
  return noticingReads(() => importFunctions(file));
}

async function importFunctions(file: string): Promise<ExternalFunctions> {
  try {
    const module = await import(pathToFileURL(resolve(file)).href);
    const sole =
      typeof module.default === "function" ? [[module.default.name, module.default]] : [];
    const named = functionsIn(module).filter(([name]) => name !== "default");
    return Object.fromEntries([...sole, ...functionsIn(module.default), ...named]);
  } catch (error) {
    const [reason] = messageOf(error).split("\n");
    throw new InputError(`cannot load its functions: ${clip(reason, 300)}`, { file });
  }
}

/** External functions by name, whatever its letter case. */
export class Externals {
  private readonly byName = new Map<string, ExternalFunction>();

  constructor(private readonly functions: ExternalFunctions) {
    for (const [name, one] of Object.entries(functions)) this.byName.set(name.toUpperCase(), one);
  }

  has(name: string): boolean {
    return this.byName.has(name.toUpperCase());
  }

  call(name: string, values: Atom[]): unknown {
    const external = this.byName.get(name) ?? this.byName.get(name.toUpperCase());
    if (!external) throw this.missing(name);
    let result: unknown;
    try {
      result = external.apply(this.functions, values as never[]);
    } catch (cause) {
      const message = `the function ${shown(name)} threw: ${clip(messageOf(cause), 300)}`;
      throw new Fault(message, undefined, { cause });
    }
    if (!isThenable(result)) return result;
    abandon(result);
    throw new Fault(
      `the function ${shown(name)} returned a promise, but rules cannot wait for one.`,
    );
  }

  private missing(name: string): Fault {
    const known = [...this.byName.keys(), ...FUNCTIONS.keys()].map(shown);
    const advice = " Export it from the module that --functions names.";
    return new Fault(`there is no function ${shown(name)}.${didYouMean(name, known) || advice}`);
  }
}
