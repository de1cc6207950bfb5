import { linesAfter } from "../workload.js";
import type { Label } from "./solid.js";

interface TrueLine {
  from: number;
  to: number;
  label: Label;
}

const FROM_OTHER_END: Record<Label, Label> = {
  convex: "convex",
  concave: "concave",
  left: "right",
  right: "left",
};

/** Checks lines of "edge FROM TO LABEL" against the solids, which the rules never see. */
export function checkLabels(truth: TrueLine[], lines: string[][]): string | undefined {
  const expected = new Map<string, Label>();
  for (const { from, to, label } of truth) {
    expected.set(`${from} to ${to}`, label).set(`${to} to ${from}`, FROM_OTHER_END[label]);
  }
  for (const [from, to, label] of linesAfter("edge", lines)) {
    const edge = `${from} to ${to}`;
    const right = expected.get(edge);
    if (!right) return `the edge from ${edge} is given twice, or is not in the drawing`;
    if (label !== right) return `the edge from ${edge} is ${right}, not ${label}`;
    expected.delete(edge);
  }
  return expected.size === 0 ? undefined : `${expected.size} edges are missing`;
}
