import { clip } from "../../../support/errors.js";
import type { Declarations } from "../../semantics/declarations.js";
import { type Atom, atomText, shown } from "../../syntax/atoms.js";
import type { SourceText } from "../../syntax/source.js";
import { bareText } from "../slips.js";
import type { Findings } from "./findings.js";
import { plainConstant, type ValueRun } from "./value-runs.js";

/** The name in `owner`, `:owner`, `owner:`, `owner=kim`, or behind the up-arrow of older books. */
export const nameIn = (word: string): string => word.replace(/^[:↑ˆ＾]|[:=].*/g, "").toUpperCase();

/** Warns of values that are attributes of their class, and says whether there was one. */
export function warnOfLostCarets(
  { attribute, values, beforeVector }: ValueRun,
  className: Atom | undefined,
  { source, declarations }: { source: SourceText; declarations: Declarations },
  findings: Findings,
): boolean {
  const own = declarations.attributesOf(className);
  if (!own || className === undefined) return false;
  let isLost = false;
  // The value just after an attribute is that attribute's, whatever it spells.
  for (let at = attribute === undefined ? 0 : 1; at < values.length; at++) {
    const word = plainConstant(values[at]) !== undefined && bareText(source, values[at]);
    const meant = word && own.find((one) => atomText(one).toUpperCase() === nameIn(word));
    if (!meant || (at === values.length - 1 && !word.includes("="))) continue;
    if (!isLost && at >= beforeVector + (declarations.vectors.has(meant) ? 1 : 0)) break;
    isLost = true;
    findings.warn("missing-caret", source, values[at], () => ({
      message: `${clip(word)} is a value here, but ${shown(className)} has an attribute of that name.`,
      suggestion: `^${shown(meant)}${clip(word.replace(/^:?[^:=]*[:=]?/, " ").trimEnd())}`,
    }));
    if (!word.includes("=")) at++;
  }
  return isLost;
}
