// What stops a runaway program. docs/logic.md states each.
export const MOST_SOURCE_BYTES: number = 64 * 2 ** 20;
/** Of terms inside terms in a source file. A list's length does not count. */
export const MOST_NESTING = 1000;
/** Inferences or reductions in one run, unless the user says otherwise. */
export const USUAL_MOST_STEPS = 1_000_000_000;
/** Calls that have yet to return; and the same for open choice points, and for waiting goals. */
export const MOST_DEPTH = 5_000_000;
/** The compound terms in one term. A walk that meets more has almost surely met a cyclic one. */
export const MOST_CELLS = 10_000_000;
export const MOST_ARITY = 1_000_000;
/** Of a search that is shared out, whose answers all go to one PE. */
export const MOST_ANSWERS = 1_000_000;
