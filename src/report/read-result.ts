// Reads a results file again, checking all that the report will rely on.

import { join } from "node:path";
import { z } from "zod";
import { STATUSES } from "../machines/machine.js";
import { ACTIVITIES } from "../machines/timeline.js";
import type { Reproduction } from "../study/reproduction.js";
import { RESULT_VERSION, type StudyResult } from "../study/result.js";
import { InputError } from "../support/errors.js";
import { FIGURE_KINDS, NOTE_KINDS } from "../support/figures.js";
import { isFolder, MEGABYTE, readText } from "../support/files.js";
import { parseJson } from "../support/json.js";
import { BASES, CAUSES, VERDICTS } from "../support/published.js";
import type { TextOptions } from "../support/text.js";
import { digestOf, PAGE_FILE, readManifest, storedText } from "./manifest.js";
import { RESULTS_FILE, type SavedResult } from "./saved.js";

const LARGEST_FILE = 256 * MEGABYTE;

// Loose objects, so that fields from a later release are kept when the file is written again.
const { looseObject: object, array } = z;
const text = z.string();
const kind = z.enum(FIGURE_KINDS);
const value = z.number().min(-1e100).max(1e100);
const amount = z.number().min(0).max(1e100);
const speedup = amount.nullable().default(null);
const count = z.int().min(1);
const numbers = z.record(text, value);

const timeSpent = z.record(z.enum(ACTIVITIES), value);
const breakdown = object({ total: timeSpent, perPe: array(timeSpent).min(1) });

const machine = object({
  name: text,
  description: text,
  file: text.optional(),
  gainOver: text.optional(),
  network: text,
  kind: text.optional(),
  schemes: z.record(text, text),
  numbers: z.record(
    text,
    object({ value, unit: text, meaning: text, status: z.enum(STATUSES), source: text }),
  ),
});

const version = z.literal(RESULT_VERSION);
const circumstances = {
  machines: array(machine).default([]),
  provenance: object({
    command: text,
    twinlab: text,
    node: text,
    computer: text,
    date: text,
  }).optional(),
};

const point = object({
  machine: text.nullable(),
  scheme: text,
  pes: count,
  copies: count.nullable().default(null),
  formula: speedup,
  thesisFormula: amount.nullable().optional(),
  simulated: speedup,
  measured: speedup,
  published: speedup,
  extras: numbers.default({}),
  notes: array(object({ kind: z.enum(NOTE_KINDS), text })).default([]),
  copiesAsked: count.optional(),
  set: numbers.optional(),
  publishedSource: text.optional(),
  limit: text.optional(),
  simulation: object({ seconds: amount, baselineSeconds: amount, breakdown }).optional(),
  measurement: object({
    seconds: array(amount),
    baselineSeconds: array(amount),
    low: amount,
    high: amount,
    breakdown: breakdown.optional(),
  }).optional(),
});

const extraFigure = object({
  key: text,
  label: text,
  kind,
  meaning: text,
  unit: z.enum(["ratio", "count", "share", "seconds"]).optional(),
  telling: text.optional(),
});

const study: z.ZodType<StudyResult> = object({
  version,
  title: text.default("untitled"),
  baseline: text.default("one processor"),
  settings: z.record(text, z.union([text, value, z.boolean()])).default({}),
  extraFigures: array(extraFigure).default([]),
  ...circumstances,
  points: array(point).min(1).max(100_000),
  refused: array(object({ machine: text, reason: text, failed: z.boolean() })).optional(),
});

const axis = object({ label: text, log: z.boolean().optional() });
const series = object({
  name: text,
  kind,
  scatter: z.boolean().optional(),
  points: array(
    object({
      x: value,
      y: value,
      low: value.optional(),
      high: value.optional(),
      extrapolated: z.boolean().optional(),
    }),
  ),
});

const outcome = {
  ours: text,
  value: value.optional(),
  error: value.nullable(),
  holds: z.boolean(),
};
const check = object({
  what: text,
  kind,
  published: text,
  ...outcome,
  unit: text.optional(),
  unfitted: object(outcome).optional(),
  ranges: array(
    object({ over: text, low: value, high: value, held: z.int().min(0), tried: count }),
  ).optional(),
});

const reproduced = object({
  id: text,
  verdict: z.enum(VERDICTS),
  title: text,
  paper: text.optional(),
  source: text,
  claim: text,
  error: value.nullable(),
  setup: array(text),
  basis: z.enum(BASES).optional(),
  checks: array(check),
  remarks: array(text).optional(),
  cause: z.enum(CAUSES).optional(),
  reason: text.optional(),
  fitted: text.optional(),
  machines: array(text).optional(),
  charts: array(
    object({
      title: text,
      x: axis,
      y: axis,
      ideal: z.boolean().optional(),
      series: array(series),
      note: text.optional(),
    }),
  ),
});

const reproduction: z.ZodType<Reproduction> = object({
  version,
  ...circumstances,
  caveats: array(text).optional(),
  results: array(reproduced).min(1),
});

function schemaFor(data: unknown, file: string): z.ZodType<SavedResult> {
  const fields = typeof data === "object" && data !== null ? data : {};
  if (!("points" in fields || "results" in fields) || !("version" in fields)) {
    const hint = "Give what speedup, predict or reproduce wrote with --json or --out.";
    throw new InputError(`this is not a results file. ${hint}`, { file });
  }
  if (typeof fields.version === "number" && fields.version > RESULT_VERSION) {
    throw new InputError(
      `its version is ${fields.version}, and this twinlab reads ${RESULT_VERSION}. Upgrade twinlab.`,
      { file },
    );
  }
  return "points" in fields ? study : reproduction;
}

/** The file that `path` names, or for the folder of a report, those that its page shows. */
export function resultFiles(path: string, warn: (message: string) => void): string[] {
  if (!isFolder(path)) return [path];
  const manifest = readManifest(path);
  if (!manifest) return [join(path, RESULTS_FILE)];
  const shown = [...manifest].filter(([name]) => name.endsWith(".json"));
  return shown.map(([name, digest]) => {
    const file = join(path, name);
    const text = digest && storedText(file);
    if (text && digestOf(text) !== digest) {
      warn(`${file}: this has changed since ${PAGE_FILE} was drawn from it.`);
    }
    return file;
  });
}

export function readResult(file: string, options: TextOptions = {}): SavedResult {
  return checkResult(parseJson({ file, content: readText(file, LARGEST_FILE, options) }), file);
}

export function checkResult(data: unknown, file: string): SavedResult {
  const parsed = schemaFor(data, file).safeParse(data);
  if (parsed.success) return parsed.data;
  const [{ path: field, message }] = parsed.error.issues;
  throw new InputError(`${z.core.toDotPath(field)} is wrong. ${message}.`, { file });
}
