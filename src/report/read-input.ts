// What `report` is given: saved results, or a table of a user's own times.
import { extname } from "node:path";
import { z } from "zod";
import { InputError } from "../support/errors.js";
import { MEGABYTE, readText } from "../support/files.js";
import { fileIdentity } from "../support/paths.js";
import type { TextOptions } from "../support/text.js";
import { readResult } from "./read-result.js";
import { isStudy, type SavedResult } from "./saved.js";

const LARGEST_FILE = 256 * MEGABYTE;

const count = z.int().min(1);
const storedFits = z.object({
  fits: z
    .array(
      z.object({
        series: z.string(),
        baselinePes: count,
        serialFraction: z.number().min(0).max(1),
        limit: z.number().nullable(),
        r2: z.number().nullable(),
        worstError: z.number(),
        worstPes: count,
      }),
    )
    .optional(),
});

/** A pipe can be read only once, so it goes by its name alone. */
export function isTable(file: string, { encoding }: TextOptions = {}): boolean {
  const ending = extname(file).toLowerCase();
  if (ending === ".json") return false;
  if (fileIdentity(file) === undefined) return ending !== "";
  return !/^\s*[{[]/.test(readText(file, LARGEST_FILE, { encoding, onWarning: (): void => {} }));
}

export function readSaved(file: string, options: TextOptions = {}): SavedResult {
  const result = readResult(file, options);
  const [issue] = (isStudy(result) && storedFits.safeParse(result).error?.issues) || [];
  if (!issue) return result;
  throw new InputError(`${z.core.toDotPath(issue.path)} is wrong. ${issue.message}.`, { file });
}
