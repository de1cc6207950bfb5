// The columns of the thesis's Table 2.6, one for each of its schemes. That table divides each n by L
// once more, which the thesis's own results contradict.
//
// Where the thesis is silent these are our readings. The column for `twin` is derived from its
// section 3.6.2. A fractional n is a mix of cycles with the whole numbers on either side, and M is
// at least 1.
import { EQUAL, EXPONENTIAL, type Stages } from "./imbalance.js";
import { networkModel, type SystemParameters } from "./model.js";

export interface SchemeModel {
  /** n: how many units of work there are to deal out at a time. */
  units: number;
  workGrowth: number;
  stages: Stages;
  /** CR. */
  messagesPerComparison: number;
}

const COARSE = { workGrowth: 1, stages: EXPONENTIAL, messagesPerComparison: 0 };

/** The tokens that enter the joins in a cycle. Even initial elements that never change are matched. */
function entriesPerCycle(system: SystemParameters): number {
  const { entriesPerToken, tokensPerCycle } = networkModel(system);
  return entriesPerToken * Math.max(1, tokensPerCycle);
}

export function ruleModel(system: SystemParameters): SchemeModel {
  const { arcs, entriesPerToken } = networkModel(system);
  const workGrowth = (system.rules * system.conditions) / arcs;
  return { ...COARSE, workGrowth, units: workGrowth * entriesPerToken };
}

export function topNodeModel(system: SystemParameters): SchemeModel {
  return { ...COARSE, units: networkModel(system).entriesPerToken };
}

/** A copy that stores no token does no work (2.5.4), and a memory holds j of them. */
export function twinModel(system: SystemParameters, copies: number): SchemeModel {
  const { entriesPerToken, comparisonsPerActivation } = networkModel(system);
  const busyCopies = Math.min(copies, Math.max(1, comparisonsPerActivation));
  return { ...COARSE, units: entriesPerToken * busyCopies };
}

/** Table 2.6 counts nodes, and those that must run in order make one unit (2.4.4). */
export function nodeModel(system: SystemParameters): SchemeModel {
  return {
    ...COARSE,
    units: entriesPerCycle(system) / Math.max(1, system.conditions - 1),
    messagesPerComparison: 1 / networkModel(system).comparisonsPerActivation,
  };
}

export function joinSliceModel(system: SystemParameters): SchemeModel {
  return {
    units: entriesPerCycle(system) * networkModel(system).comparisonsPerActivation,
    workGrowth: 1,
    stages: EQUAL,
    messagesPerComparison: 2,
  };
}
