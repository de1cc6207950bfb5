// The terms of eq. 2.19 by the thesis's model (Yukawa, 2.4), from parameters alone.
import { SCHEMES, schemesThat } from "../schemes.js";
import { imbalance } from "./imbalance.js";
import type { SystemParameters } from "./model.js";
import type { SpeedupTerms } from "./speedup.js";

export function modelledSchemes(): string[] {
  return schemesThat(({ model }) => model);
}

export interface ModelSetting {
  /** One of the `modelledSchemes`. */
  scheme: string;
  pes: number;
  /** No more count than there are PEs, or tokens in a memory. */
  copies?: number;
  /** CC: the time of one message over that of one comparison. */
  messageTime?: number;
}

export function modelTerms(
  system: SystemParameters,
  { scheme, pes, copies = 1, messageTime = 0 }: ModelSetting,
): SpeedupTerms & { units: number } {
  const model = SCHEMES[scheme].model?.(system, Math.min(copies, pes));
  if (!model) throw new Error(`The thesis has no model of ${scheme}.`);
  return {
    pes,
    units: model.units,
    workGrowth: model.workGrowth,
    imbalance: imbalance(model.units, pes, model.stages),
    // A lone PE has nobody to send to.
    messageCost: pes === 1 ? 0 : model.messagesPerComparison * messageTime,
  };
}
