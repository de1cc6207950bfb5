// Makes and keeps the model of a real machine: when asked, or for a study that finds none.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { wasTimedWhileBusy, writeHostFile } from "../../machines/host-file.js";
import { isCalibrated, loadMachine, useModelFile } from "../../machines/load.js";
import type { Machine } from "../../machines/machine.js";
import type { RealMachine } from "../../machines/real-machines.js";
import { InputError, messageOf, UsageError } from "../../support/errors.js";
import { formatFigure } from "../../support/figures.js";
import { median } from "../../support/statistics.js";
import { wasDisturbed } from "../disturbance.js";
import type { Observer } from "../observer.js";
import { watchOtherPrograms } from "../other-programs.js";
import type { Calibration } from "./calibrate.js";

const LOOK_MILLISECONDS = 250;

async function timeProbes(real: RealMachine, { withProgress }: Observer): Promise<Calibration> {
  const { calibrate } = await import("./calibrate.js");
  return withProgress("Calibrating", (report) => calibrate(report, real));
}

function keep(file: string, { computer, costs, errors }: Calibration, { note }: Observer): void {
  writeHostFile(file, computer, costs);
  const error = formatFigure(median(errors), "share");
  note(`Wrote ${file}. Its median error on the ${errors.length} timed probes is ${error}.`);
  if (computer.wasBusy) note("Other programs took cores meanwhile, so the model is rough.");
}

/** Measures a machine, writes its machine file and reads it back. */
export async function calibrateTo(
  real: RealMachine,
  file: string,
  observer: Observer,
): Promise<Machine> {
  keep(file, await timeProbes(real, observer), observer);
  return loadMachine(resolve(file));
}

/** A model from a busy moment serves until a quiet one comes. */
async function wantsCalibrating(real: RealMachine): Promise<boolean> {
  if (!isCalibrated(real)) return true;
  const model = loadMachine(real.name);
  if (!wasTimedWhileBusy(model)) return false;
  const freeCoresSince = watchOtherPrograms();
  await sleep(LOOK_MILLISECONDS);
  return !wasDisturbed(freeCoresSince(), Math.min(model.pes, 2));
}

function keepUntilExit(real: RealMachine, { computer, costs }: Calibration): void {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const file = join(folder, `${real.name}.json`);
  writeHostFile(file, computer, costs);
  useModelFile(real, file);
}

/** Sees to it that a machine has a model. Where it cannot have one, the study can still measure. */
export async function ensureModel(real: RealMachine, observer: Observer): Promise<void> {
  if (!(await wantsCalibrating(real))) return;
  observer.note(`Calibrating a model of ${real.phrase}, which takes some seconds and is kept.`);
  let calibration: Calibration | undefined;
  try {
    calibration = await timeProbes(real, observer);
    keep(real.modelFile(), calibration, observer);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError)) throw error;
    // A launcher that fails here would fail again at the first point.
    if (real.launch && !calibration) throw error;
    const outcome = calibration
      ? "The model serves this run only."
      : `There is no model of ${real.phrase}.`;
    observer.note(`${messageOf(error)} ${outcome}`);
    if (calibration) keepUntilExit(real, calibration);
  }
}
