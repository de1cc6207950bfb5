// The thesis's model (Yukawa, 2.4) for one program, of which it knows only the averages.
import type { Machine } from "../../machines/machine.js";
import { messageSeconds } from "../../machines/message-times.js";
import { SCHEMES } from "../schemes.js";
import { sequentialTime } from "./from-run.js";
import { TOKEN_WORDS } from "./message-costs.js";
import { lackOfJoins } from "./model.js";
import { modelTerms } from "./model-terms.js";
import type { Profile } from "./profile.js";
import { matchSpeedup, type SpeedupTerms } from "./speedup.js";

export interface AveragesEstimate extends SpeedupTerms {
  /** n. */
  units: number;
  /** U, by eq. 2.19: what `twinlab predict` gives for the program. */
  matchSpeedup: number;
  /** The match's share of the sequential run's time. */
  matchShare: number;
  /** Of the whole run, with all but the match left sequential, as section 2.4.5 reckons it. */
  speedup: number;
}

/** CC: the time of a token's message over that of a comparison. */
export function messageTimeOn(machine: Machine): number {
  return messageSeconds(machine, TOKEN_WORDS) / machine.seconds.comparison;
}

/** Undefined for a scheme that the model lacks, or a program that joins nothing. */
export function estimateFromAverages(
  profile: Profile,
  machine: Machine,
  { scheme, pes, copies }: { scheme: string; pes: number; copies?: number | null },
): AveragesEstimate | undefined {
  if (!SCHEMES[scheme].model || lackOfJoins(profile.parameters)) return undefined;
  const { match, resolve, act } = sequentialTime(profile, machine);
  if (!(match > 0)) return undefined;
  const setting = { scheme, pes, copies: copies ?? 1, messageTime: messageTimeOn(machine) };
  const terms = modelTerms(profile.parameters, setting);
  const matching = matchSpeedup(terms);
  const matchShare = match / (match + resolve + act);
  const speedup = 1 / (matchShare / matching + 1 - matchShare);
  return { ...terms, matchSpeedup: matching, matchShare, speedup };
}
