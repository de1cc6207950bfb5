import { grouped } from "../../../support/phrases.js";
import { formatTable } from "../../../support/text-table.js";
import type { Outline } from "./outline.js";
import { nodeName, percent, type Summary } from "./summary.js";

const HEAVIEST_LISTED = 5;

/** A network's figures for a terminal: its summary, its heaviest nodes and the load of each PE. */
export function toTables({ lines, operations: total, pes }: Summary, { nodes }: Outline): string {
  const heaviest = nodes
    .filter(({ operations }) => operations > 0)
    .toSorted((a, b) => b.operations - a.operations)
    .slice(0, HEAVIEST_LISTED)
    .map((box) => [nodeName(box), grouped(box.operations), percent(box.operations, total)]);
  const loads = pes.map(({ operations, rules, busiestIn, heaviest: top }, pe) => [
    pe,
    grouped(operations),
    rules,
    grouped(busiestIn),
    top && `${nodeName(top.box)} (${percent(top.operations, operations)})`,
  ]);
  const tables = [formatTable(["heaviest nodes", "operations", "share"], heaviest)];
  if (loads.length > 0)
    tables.push(
      formatTable(["PE", "operations", "rules", "cycles busiest", "heaviest node"], loads),
    );
  return `${lines.join("\n")}\n\n${tables.join("\n")}`;
}
