// The thesis's model of a RETE network and of the five schemes (Yukawa, 2.4), from parameters alone.
import { EQUAL, EXPONENTIAL, imbalance, type Stages } from "./imbalance.js";
import type { SpeedupTerms } from "./speedup.js";

/** What the model knows of a rule base and its run. */
export interface SystemParameters {
  /** R. */
  rules: number;
  /** E, per rule. At least 2, since the model is one of two-input nodes. */
  conditions: number;
  /** L. */
  classes: number;
  /** W, on average over the run. */
  elements: number;
  /** A: makes, modifies and removes per firing. */
  actions: number;
  /** βm: the share of those that are modifies. */
  modifyShare: number;
  /** B: the successors of a two-input node. */
  fanOut: number;
  /** Sc: the share of constant tests that are duplicates. */
  sharedTests: number;
  /** αc. */
  testPassRate: number;
  /** αj. The thesis lists it, but none of its formulas uses it. */
  joinPassRate: number;
}

/** The medium-sized system of Table 2.7. */
export const THESIS_SYSTEM: Readonly<SystemParameters> = {
  rules: 300,
  conditions: 3.5,
  classes: 7,
  elements: 250,
  actions: 2,
  modifyShare: 1,
  fanOut: 1.2,
  sharedTests: 0.3,
  testPassRate: 0.35,
  joinPassRate: 0.07,
};

/** Tables 2.3 and 2.4. */
interface NetworkModel {
  /** P: the chance that a two-input node ends a rule. */
  endChance: number;
  /** D1. */
  testNodes: number;
  /** D2. */
  joinNodes: number;
  /** S: from constant tests to two-input nodes. */
  arcs: number;
  /** O1. */
  testsPerToken: number;
  /** Tt: the tokens that enter the joins for each one that enters the network. */
  entriesPerToken: number;
  /** O2. */
  activationsPerToken: number;
  /** j. */
  comparisonsPerActivation: number;
  /** M. */
  tokensPerCycle: number;
  comparisonsPerCycle: number;
}

export function networkModel(system: SystemParameters): NetworkModel {
  const { rules, conditions, classes, fanOut, testPassRate } = system;
  const endChance = fanOut - 1 + 1 / (conditions - 1);
  const testNodes = rules * conditions * (1 - system.sharedTests);
  const joinNodes = rules / endChance;
  const arcs = joinNodes * (2 - (fanOut - endChance));
  const entriesPerToken = (arcs * testPassRate) / classes;
  const activationsPerToken = entriesPerToken * (conditions - 1);
  const comparisonsPerActivation = (testPassRate * system.elements) / classes;
  const tokensPerCycle = system.actions * (1 + system.modifyShare);
  return {
    endChance,
    testNodes,
    joinNodes,
    arcs,
    testsPerToken: testNodes / classes,
    entriesPerToken,
    activationsPerToken,
    comparisonsPerActivation,
    tokensPerCycle,
    comparisonsPerCycle: activationsPerToken * comparisonsPerActivation * tokensPerCycle,
  };
}

/** Why the model, which is one of two-input nodes, says nothing of a system; else undefined. */
export function lackOfJoins(system: SystemParameters): string | undefined {
  if (!(system.conditions > 1)) return "no rule has two conditions";
  return system.testPassRate > 0 && system.elements > 0 ? undefined : "no element reaches one";
}

export const MODELLED_SCHEMES = ["rule", "top-node", "twin", "node", "join-slice"] as const;
export type ModelledScheme = (typeof MODELLED_SCHEMES)[number];

/** A column of Table 2.6. */
interface SchemeModel {
  /** n: how many units of work there are to deal out at a time. */
  units: number;
  workGrowth: number;
  stages: Stages;
  /** CR. */
  messagesPerComparison: number;
}

/** Table 2.6 divides each n by L once more, which the thesis's own results contradict. */
export function schemeModel(
  system: SystemParameters,
  scheme: ModelledScheme,
  copies: number,
): SchemeModel {
  const network = networkModel(system);
  const { entriesPerToken: subnets, comparisonsPerActivation: comparisons } = network;
  // A program whose rules change nothing still has its initial elements matched.
  const entries = subnets * Math.max(1, network.tokensPerCycle);
  const coarse = { workGrowth: 1, stages: EXPONENTIAL, messagesPerComparison: 0 };
  switch (scheme) {
    case "rule": {
      const workGrowth = (system.rules * system.conditions) / network.arcs;
      return { ...coarse, workGrowth, units: workGrowth * subnets };
    }
    case "top-node":
      return { ...coarse, units: subnets };
    case "twin":
      // A copy that stores no token does no work (2.5.4), and a memory holds j of them.
      return { ...coarse, units: subnets * Math.min(copies, Math.max(1, comparisons)) };
    case "node": {
      // Table 2.6 counts nodes, and those that must run in order make one unit (2.4.4).
      const units = entries / Math.max(1, system.conditions - 1);
      return { ...coarse, units, messagesPerComparison: 1 / comparisons };
    }
    case "join-slice":
      return {
        units: entries * comparisons,
        workGrowth: 1,
        stages: EQUAL,
        messagesPerComparison: 2,
      };
  }
}

export interface ModelSetting {
  scheme: ModelledScheme;
  pes: number;
  /** For `twin`. No more count than there are PEs, or tokens in a memory. */
  copies?: number;
  /** CC: the time of one message over that of one comparison. */
  messageTime?: number;
}

export function modelTerms(
  system: SystemParameters,
  { scheme, pes, copies = 1, messageTime = 0 }: ModelSetting,
): SpeedupTerms & { units: number } {
  const model = schemeModel(system, scheme, Math.min(copies, pes));
  return {
    pes,
    units: model.units,
    workGrowth: model.workGrowth,
    imbalance: imbalance(model.units, pes, model.stages),
    // A lone PE has nobody to send to.
    messageCost: pes === 1 ? 0 : model.messagesPerComparison * messageTime,
  };
}
