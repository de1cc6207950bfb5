// `twinlab machines calibrate`.
import { resolve } from "node:path";
import { hostFilePath, writeSharedMemoryMachine } from "../machines/host-file.js";
import { loadMachine } from "../machines/load.js";
import type { Machine } from "../machines/machine.js";
import { formatFigure } from "../study/figures.js";
import { calibrate } from "../study/rules/calibration/calibrate.js";
import { median } from "../support/statistics.js";
import { checkOutput } from "./destinations.js";
import { withProgress } from "./progress.js";

/** A worse fit than this suggests that something else was running. */
const USUAL_ERROR = 0.2;

/** Measures this computer, writes its machine file and reads it back. */
export async function calibrateTo(out: string | undefined): Promise<Machine> {
  const file = out ?? hostFilePath();
  checkOutput({ file, writer: "calibrate" });
  const { costs, errors } = await withProgress("Calibrating", calibrate);
  writeSharedMemoryMachine(file, costs);
  const error = median(errors);
  console.error(
    `Wrote ${file}. Its median error on the ${errors.length} timed probes is ${formatFigure(error, "share")}.`,
  );
  if (error > USUAL_ERROR) console.error("That is high. Try again while nothing else runs.");
  return loadMachine(resolve(file));
}
