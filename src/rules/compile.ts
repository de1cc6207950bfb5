import { type Diagnostic, refuseErrors } from "../ops5/diagnostics.js";
import type { Plan } from "../ops5/semantics/plan.js";
import { checkPlan } from "../ops5/tools/check/check.js";
import { allFunctions } from "./functions.js";
import { COMPILE_OPTIONS, checkOptions, SESSION_OPTIONS } from "./options.js";
import { Pool } from "./pool.js";
import { Program, planRules } from "./program.js";
import { restoredState } from "./saved.js";
import { RuleSession } from "./session.js";
import type { State } from "./state.js";
import type {
  AnyFacts,
  CompileOptions,
  Functions,
  Rules,
  Session,
  SessionOptions,
} from "./types.js";

function diagnosticsOf(plan: Plan, functions: Functions): Diagnostic[] {
  return checkPlan(plan, { functions: Object.keys(functions), hasOutsideData: true }).diagnostics;
}

/** All the errors and warnings in some rules. Unlike `compileRules`, it throws for none. */
export function checkRules(text: string, options: CompileOptions = {}): Diagnostic[] {
  checkOptions("checkRules", options, COMPILE_OPTIONS);
  return diagnosticsOf(planRules(text, options.name), allFunctions(options.functions));
}

/** Rejects with a ProgramError that holds all the text's mistakes. */
export async function compileRules<Facts extends object = AnyFacts>(
  text: string,
  options: CompileOptions = {},
): Promise<Rules<Facts>> {
  checkOptions("compileRules", options, COMPILE_OPTIONS);
  const plan = planRules(text, options.name);
  refuseErrors(plan.diagnostics);
  const program = new Program(plan, { ...options });
  const pool = new Pool(program);
  const open = (owner: string, given: SessionOptions, restored?: State): Session<Facts> => {
    checkOptions(owner, given, SESSION_OPTIONS);
    return new RuleSession(program, pool, { ...given }, restored) as unknown as Session<Facts>;
  };
  return {
    session: (given: SessionOptions = {}): Session<Facts> => open("session", given),
    restore: (saved: unknown, given: SessionOptions = {}): Session<Facts> =>
      open("restore", given, restoredState(saved, program.classes)),
    check: (): Diagnostic[] => diagnosticsOf(plan, program.functions),
  };
}
