import type { Place } from "../../../support/errors.js";
import type { Diagnostic } from "../../diagnostics.js";
import { MAX_DIAGNOSTICS } from "../../limits.js";
import type { SourceText, Span } from "../../syntax/source.js";

export type WarningCode =
  | "never-made"
  | "cannot-match"
  | "variable-used-once"
  | "cross-product"
  | "borrowed-attribute"
  | "unknown-function"
  | "foreign-syntax"
  | "missing-space"
  | "missing-caret"
  | "missing-braces"
  | "missing-compute"
  | "missing-quotes"
  | "other-type"
  | "right-to-left"
  | "modified-twice"
  | "bound-later"
  | "endless-rule";

export type Wording = Pick<Diagnostic, "message" | "suggestion">;

/** Collects warnings up to a limit for each kind, so that a common one hides no other. */
export class Findings {
  readonly found: Diagnostic[] = [];
  readonly counts: Map<WarningCode, number> = new Map();

  warn(code: WarningCode, source: SourceText, at: Span, word: () => Wording): void {
    this.warnAt(code, source.place(at), word);
  }

  /** `word` is called only for a warning that is kept, as suggestions are dear. */
  warnAt(code: WarningCode, place: Place, word: () => Wording): void {
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count > MAX_DIAGNOSTICS) return;
    this.found.push({ severity: "warning", code, place, ...word() });
  }
}
