import { parseSweep } from "../../src/machines/overrides.js";
import { planSweep } from "../../src/study/plan.js";
import { resolveSites } from "../../src/study/sites.js";
import { openSubject, runSweep } from "../../src/study/sweep.js";

const MODULE = new URL("./fixtures/amdahl.mjs", import.meta.url).href;

/** Sweeps the workload of fixtures/amdahl.mjs. `toy` sets how it behaves. */
export async function sweepToy({ set = [], title = "toy", toy = {}, options = {}, ...asked }) {
  const sweep = { machines: ["presto"], sets: parseSweep(set), ...asked };
  const opened = await openSubject(MODULE, { names: [title], seed: 1, options: toy });
  return runSweep(opened, planSweep(opened.subject, sweep, resolveSites(sweep)), options);
}
