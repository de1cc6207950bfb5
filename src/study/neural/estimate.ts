// A net's formulas, as a study shows them.
import type { Machine } from "../../machines/machine.js";
import { stepSeconds } from "../../machines/message-times.js";
import { layerSteps, lowerBound, sampleTime } from "../../neural/formulas.js";
import { type Layout, pesOf, UNPARTITIONED } from "../../neural/layout.js";
import { patternOn } from "../../neural/simulated.js";
import { formatFigure, type Note } from "../figures.js";
import type { Estimate } from "../subject.js";

export function estimateBackprop(
  machine: Machine,
  units: number,
  matrices: number,
  layout: Layout,
): Estimate {
  const pes = pesOf(layout);
  const pattern = patternOn(machine);
  const { floatMultiply: multiply, floatAdd: add } = machine.seconds;
  const rates = { multiply, add, step: stepSeconds(machine) };
  const alone = sampleTime(pattern, units, matrices, UNPARTITIONED, rates).compute;
  const { compute, communicate } = sampleTime(pattern, units, matrices, layout, rates);
  const steps = layerSteps(pattern, units, layout);
  const share = formatFigure(communicate / (compute + communicate), "share");
  // Below four PEs the bound's premise fails, and whole rows come in under it (Figure 4.4).
  const bound = pes >= 4 ? { stepsBound: lowerBound(units, pes) } : undefined;
  return {
    speedup: alone / (compute + communicate),
    extras: { stepsFormula: steps, ...bound },
    notes: units % pes === 0 ? [] : [unevenNote(units)],
    limit: `Communication takes ${share} of the time: ${formatFigure(steps, "count")} steps for each layer.`,
  };
}

function unevenNote(units: number): Note {
  const text = `${units} units do not divide evenly among these PEs; the formula takes equal pieces.`;
  return { kind: "remark", text };
}
