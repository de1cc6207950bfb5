import { Fault } from "../fault.js";
import { type Atom, shown, typedAtom } from "../syntax/atoms.js";
import type { Span } from "../syntax/source.js";
import { atomFrom } from "./externals.js";
import type { FieldBuffer } from "./field-buffer.js";
import type { Runtime } from "./runtime.js";

/**
 * Puts JavaScript values into a buffer: a value, an array of them, or `{ attribute: value }`.
 * A string among `exact` is that very symbol, so that a function can hand back what it was given.
 */
export function putValues(
  runtime: Runtime,
  item: unknown,
  out: FieldBuffer,
  exact: readonly Atom[] = [],
): void {
  const put = (value: unknown): void => {
    const isExact = typeof value === "string" && exact.includes(value);
    out.put(runtime.values.codeOf(isExact ? value : atomFrom(value)));
  };
  for (const one of Array.isArray(item) ? item : [item]) {
    if (typeof one !== "object" || one === null || Array.isArray(one)) {
      put(one);
      continue;
    }
    const { next } = out;
    for (const [key, value] of Object.entries(one)) {
      if (value === undefined) continue;
      const name = key.replace(/^\^/, "");
      out.next = runtime.fieldFor(
        runtime.declarations.fields.has(name) ? name : typedAtom(name),
        out,
      );
      for (const part of Array.isArray(value) ? value : [value]) put(part);
    }
    out.next = next;
  }
}

/** Calls an external function. What it returns goes into `out`, if that is given. */
export function callExternal(
  runtime: Runtime,
  name: string,
  given: Atom[],
  out: FieldBuffer | undefined,
  at: Span,
): void {
  // The function may print, and that must come after what the rules have written.
  runtime.channels.terminal.flush();
  let returned = false;
  try {
    const result = runtime.externals.call(name, given);
    if (!out || result === undefined) return;
    returned = true;
    putValues(runtime, result, out, given);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const message = returned ? `in what ${shown(name)} returned, ${error.message}` : error.message;
    throw new Fault(message, at, { cause: error.cause });
  }
}
