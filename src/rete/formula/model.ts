// The thesis's model of a RETE network (Yukawa, 2.4), from parameters alone.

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
export interface NetworkModel {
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
