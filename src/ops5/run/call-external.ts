import { NIL } from "../../rete/codes.js";
import { Fault } from "../fault.js";
import { spillComplaint } from "../semantics/placement.js";
import { type Atom, shown } from "../syntax/atoms.js";
import type { SourceText, Span } from "../syntax/source.js";
import type { FieldBuffer } from "./field-buffer.js";
import { isRecord } from "./host-values.js";
import { atomOfGiven, classIn, clearField, ValuePutter } from "./put-values.js";
import type { Runtime } from "./runtime.js";

/** Where a function is called. */
export interface CallSite {
  source: SourceText;
  at: Span;
  /** The element that a `make` or `modify` is filling in. */
  element?: FieldBuffer;
  /** The `^attribute` or `^3` just before the call. */
  attribute?: () => Atom;
}

/**
 * Values go to consecutive fields, so `^x (position)` may fill ^y too. But they may be a list for
 * an attribute that should be a vector: that is a warning, or a fault if it would lose a value.
 */
function checkSpill(
  runtime: Runtime,
  { source, at }: CallSite,
  attribute: Atom,
  count: number,
  element: FieldBuffer,
): void {
  const message = spillComplaint(runtime.declarations, attribute, classIn(runtime, element), count);
  if (!message) return;
  const reached = element.codes.subarray(
    element.next + 1,
    Math.min(element.next + count, element.length),
  );
  if (reached.some((code) => code !== NIL)) throw new Fault(message);
  runtime.warnOnce({ severity: "warning", code: "array-spills", place: source.place(at), message });
}

function putResult(
  runtime: Runtime,
  result: unknown,
  given: Atom[],
  out: FieldBuffer,
  site: CallSite,
): void {
  const { values } = runtime;
  if (typeof result !== "object" || result === null) {
    if (result !== undefined || site.attribute)
      out.put(values.codeOf(atomOfGiven(runtime, result, given)));
    return;
  }
  const attribute = site.attribute?.();
  const field = out.next;
  if (Array.isArray(result)) {
    let count = 0;
    for (const item of result) if (!isRecord(item)) count++;
    if (attribute !== undefined) checkSpill(runtime, site, attribute, count, out);
    // Values alone cannot clash.
    if (count > 0 && count === result.length) {
      for (const item of result) out.put(values.codeOf(atomOfGiven(runtime, item, given)));
      return;
    }
  }
  const putter = new ValuePutter(runtime, site.element, given);
  putter.put(result, out);
  if (attribute === undefined || putter.claims.has(field)) return;
  if (!Array.isArray(result)) {
    throw new Fault(
      `an object cannot be the value of ^${shown(attribute)}: give a finite number or a string.`,
    );
  }
  clearField(out, field);
}

/** Calls an external function. What it returns goes into `out`, if that is given. */
export function callExternal(
  runtime: Runtime,
  name: string,
  given: Atom[],
  out: FieldBuffer | undefined,
  site: CallSite,
): void {
  // The function may print, and that must come after what the rules have written.
  runtime.channels.terminal.flush();
  let returned = false;
  try {
    const { externals } = runtime;
    const result = externals.call(name, given, runtime.once);
    returned = true;
    if (!out) return;
    const { conversion } = externals;
    putResult(runtime, conversion ? conversion.resultOf(result) : result, given, out, site);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const message = returned ? `in what ${shown(name)} returned, ${error.message}` : error.message;
    throw new Fault(message, site.at, { cause: error.cause });
  }
}
