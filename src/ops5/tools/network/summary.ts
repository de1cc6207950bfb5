// The figures that go with a network's picture.
import { operationsIn, type Survey } from "../../../rete/survey.js";
import { counted, grouped } from "../../../support/phrases.js";
import { sumOf } from "../../../support/statistics.js";
import type { NodeBox, Outline } from "./outline.js";

interface PeLoad {
  operations: number;
  rules: number;
  busiestIn: number;
  /** Its heaviest node, with that node's operations here. */
  heaviest: { box: NodeBox; operations: number } | undefined;
}

export interface Summary {
  /** Of the whole network on one processor. */
  operations: number;
  /** Sentences on the whole run. */
  lines: string[];
  pes: PeLoad[];
}

export function percent(part: number, whole: number): string {
  const share = whole > 0 ? (100 * part) / whole : 0;
  return share > 0 && share < 0.5 ? "<1%" : `${share.toFixed(0)}%`;
}

/** "ship, condition 3" */
export function nodeName({ rule, condition }: NodeBox): string {
  return `${rule.rule.label}, ${condition === undefined ? "conflict set" : `condition ${condition + 1}`}`;
}

function loadsOf(survey: Survey, { nodes }: Outline): PeLoad[] {
  const loads = survey.pes.map(
    ({ network, busiestIn }): PeLoad => ({
      operations: operationsIn(network.work),
      rules: 0,
      busiestIn,
      heaviest: undefined,
    }),
  );
  for (const box of nodes) {
    for (const [pe, operations] of survey.sharesOf(box.node)) {
      if (box.node.rule) loads[pe].rules++;
      if (operations > (loads[pe].heaviest?.operations ?? 0))
        loads[pe].heaviest = { box, operations };
    }
  }
  return loads;
}

/** `whole` is the outline of every rule. `partition` names the scheme, if there is one. */
export function summarize(
  survey: Survey,
  whole: Outline,
  cycles: number,
  partition: string | undefined,
): Summary {
  const { work } = survey.whole;
  const nodes = survey.nodes();
  const operations = operationsIn(work);
  const atNodes = sumOf(nodes, (node) => node.operations);
  const lines = [
    `${counted(survey.ends.size, "rule")}, ${counted(nodes.length - survey.ends.size, "two-input node")}, ${counted(cycles, "cycle")}.`,
    `${counted(operations, "operation")} on one processor, ${percent(operations - atNodes, operations)} of them in constant tests and their memories.`,
  ];
  const pes = loadsOf(survey, whole);
  const total = sumOf(pes, (pe) => pe.operations);
  if (partition !== undefined && total > 0) {
    const busiest = Math.max(...pes.map((pe) => pe.operations));
    const times = (ratio: number): string => `${ratio.toFixed(2)} times`;
    lines.push(
      `On ${counted(pes.length, "PE")}, ${partition}: ${times(total / operations)} the work in all; the busiest has ${times((busiest * pes.length) / total)} the mean.`,
      `Each cycle waits for its busiest PE. Those do ${grouped(survey.criticalOperations)} operations, ${percent(survey.criticalOperations, operations)} of one processor's.`,
    );
  }
  return { operations, lines, pes };
}
