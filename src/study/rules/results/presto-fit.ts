// `twinlab reproduce --fit`: the price of a comparison on Presto, from Figure 3.8 alone.
import { FORMAT_VERSION, type MachineFile } from "../../../machines/file-format.js";
import type { ReportProgress } from "../../../support/progress.js";
import type { Check } from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { FITTED_CONSTANT, setAFigures } from "./benchmark-results.js";
import { FITTED, UNFITTED, USUAL } from "./on-presto.js";

const FEWEST_INSTRUCTIONS = 1;
const MOST_INSTRUCTIONS = 1024;

/** The figure's three numbers, if a comparison takes so many instructions. */
function figuresAt(instructions: number): Promise<Check[]> {
  return setAFigures({ ...USUAL, machine: UNFITTED, set: { [FITTED_CONSTANT]: instructions } });
}

export async function squaredErrorAt(instructions: number): Promise<number> {
  return sumOf(await figuresAt(instructions), ({ error }) => (error ?? Number.NaN) ** 2);
}

/**
 * One constant is all that the figure can give: its speed-ups fix only the ratio of the work that is
 * divided to the work that every PE repeats. The error has one valley, so halving finds its floor.
 */
export async function fitPresto(
  report: ReportProgress,
): Promise<{ machineFile: MachineFile; checks: Check[] }> {
  const halvings = Math.log2(MOST_INSTRUCTIONS);
  let [low, high] = [FEWEST_INSTRUCTIONS, MOST_INSTRUCTIONS];
  for (let done = 0; low < high; done++) {
    report(done, halvings, `${low} to ${high} instructions`);
    const middle = (low + high) >> 1;
    if ((await squaredErrorAt(middle + 1)) < (await squaredErrorAt(middle))) low = middle + 1;
    else high = middle;
  }
  const source =
    "least squares on the three speed-ups of Yukawa's Figure 3.8, by twinlab reproduce --fit";
  const machineFile: MachineFile = {
    version: FORMAT_VERSION,
    name: FITTED,
    description: "presto, with a comparison's price fitted on the thesis",
    extends: UNFITTED,
    numbers: { [FITTED_CONSTANT]: { value: low, status: "fitted", source } },
  };
  return { machineFile, checks: await figuresAt(low) };
}
