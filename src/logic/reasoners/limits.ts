// What stops a runaway search for explanations. docs/logic.md states each.
export const USUAL_MOST_PROOF_STEPS = 20_000_000;
/** The compound terms that the unifier may go into for each step allowed, since goals can grow. */
export const DESCENTS_A_STEP = 5;
export const MOST_PROOF_GOALS = 500_000;
/** In all the contrapositives of a knowledge base. */
export const MOST_LITERALS = 1_000_000;
