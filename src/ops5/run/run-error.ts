import { isMatchLimit } from "../../rete/matcher.js";
import { InputError, type Place } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { Fault } from "../fault.js";
import type { Rule } from "../semantics/rule.js";
import type { SourceText, Span } from "../syntax/source.js";
import type { RuleBase } from "./rule-base.js";

/** A fault while a rule was firing. */
export class RunError extends InputError {
  override name = "RunError";
  /** From the library: what the call had written, and warned of, before the fault. */
  declare output?: string;
  declare warnings?: string[];
  /** From a session: the ids of the elements that the rule had matched. */
  declare matched?: number[];

  constructor(
    reason: string,
    place: Place,
    readonly rule: string,
    readonly cycle: number,
    cause?: unknown,
  ) {
    super(reason, place);
    if (cause !== undefined) this.cause = cause;
  }
}

/** Gives a fault in an action its rule, place and cycle. Any other error is left as it is. */
export function inRule(error: unknown, rule: Rule, action: Span, cycle: number): unknown {
  if (!(error instanceof Fault)) return error;
  const { file, line } = rule.source.place(rule.syntax);
  const reason = `in rule ${rule.label} (${file}:${line}), cycle ${cycle}: ${error.message}`;
  return new RunError(
    reason,
    rule.source.place(error.span ?? action),
    rule.name,
    cycle,
    error.cause,
  );
}

export function inCommand(error: unknown, source: SourceText, command: Span): unknown {
  if (!(error instanceof Fault)) return error;
  return new InputError(error.message, source.place(error.span ?? command));
}

/** Names the rule that has filled the match memory. */
export function atMatchLimit(error: unknown, rules: RuleBase, cycle: number): unknown {
  if (!isMatchLimit(error)) return error;
  const limit = `the limit of ${grouped(error.limit)} partial matches`;
  const advice =
    "Join its conditions on shared variables, make fewer elements, or raise --match-limit (matchLimit in the library).";
  const rule = rules.withId(error.rule)?.rule;
  if (!rule) return new InputError(`a rule has passed ${limit}. ${advice}`);
  const reason = `rule ${rule.label} has passed ${limit}, in cycle ${cycle}. ${advice}`;
  return new RunError(reason, rule.source.place(rule.syntax.nameSpan), rule.name, cycle);
}
