// Makes and keeps the model of this computer: when asked, or for a study that finds none.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { wasTimedWhileBusy, writeHostFile } from "../../machines/host-file.js";
import { hostFilePath, hostIsCalibrated, loadMachine } from "../../machines/load.js";
import { HOST, type Machine } from "../../machines/machine.js";
import { InputError, messageOf, UsageError } from "../../support/errors.js";
import { median } from "../../support/statistics.js";
import { formatFigure } from "../figures.js";
import type { Observer } from "../observer.js";
import { wasDisturbed, watchOtherPrograms } from "../other-programs.js";
import type { Calibration } from "./calibrate.js";

const LOOK_MILLISECONDS = 250;

async function timeProbes({ withProgress }: Observer): Promise<Calibration> {
  const { calibrate } = await import("./calibrate.js");
  return withProgress("Calibrating", calibrate);
}

function keep(file: string, { computer, costs, errors }: Calibration, { note }: Observer): void {
  writeHostFile(file, computer, costs);
  const error = formatFigure(median(errors), "share");
  note(`Wrote ${file}. Its median error on the ${errors.length} timed probes is ${error}.`);
  if (computer.wasBusy) note("Other programs took cores meanwhile, so the model is rough.");
}

/** Measures this computer, writes its machine file and reads it back. */
export async function calibrateTo(file: string, observer: Observer): Promise<Machine> {
  keep(file, await timeProbes(observer), observer);
  return loadMachine(resolve(file));
}

/** A model from a busy moment serves until a quiet one comes. */
async function wantsCalibrating(): Promise<boolean> {
  if (!hostIsCalibrated()) return true;
  const model = loadMachine(HOST);
  if (!wasTimedWhileBusy(model)) return false;
  const freeCoresSince = watchOtherPrograms();
  await sleep(LOOK_MILLISECONDS);
  return !wasDisturbed(freeCoresSince(), Math.min(model.pes, 2));
}

function keepUntilExit({ computer, costs }: Calibration): void {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.env.TWINLAB_HOST_FILE = join(folder, "host.json");
  writeHostFile(hostFilePath(), computer, costs);
}

/** Sees to it that `host` has a model. Where it cannot have one, the study can still measure. */
export async function modelHost(observer: Observer): Promise<void> {
  if (!(await wantsCalibrating())) return;
  observer.note("Calibrating a model of this computer, which takes some seconds and is kept.");
  let calibration: Calibration | undefined;
  try {
    calibration = await timeProbes(observer);
    keep(hostFilePath(), calibration, observer);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError)) throw error;
    const outcome = calibration ? "The model serves this run only." : "This computer has no model.";
    observer.note(`${messageOf(error)} ${outcome}`);
    if (calibration) keepUntilExit(calibration);
  }
}
