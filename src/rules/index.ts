// `twinlab/rules`: rules inside an application. Nothing here needs Node.
export { type Diagnostic, formatDiagnostic, ProgramError } from "../ops5/diagnostics.js";
export { RunError } from "../ops5/run/run-error.js";
export { InputError, type Place, UsageError } from "../support/errors.js";
export { checkRules, compileRules } from "./compile.js";
export type * from "./types.js";
