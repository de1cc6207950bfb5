import { z } from "zod";
import { clip, InputError, type Place } from "../support/errors.js";
import { parseJson, placeAt, type Source } from "../support/json.js";
import { didYouMean } from "../support/spelling.js";
import { INTERCONNECTS } from "./interconnects/kinds.js";
import { STATUSES } from "./machine.js";
import { allNumberRules } from "./parts.js";
import { DEFAULT_PROCESSOR, PROCESSORS } from "./processors/kinds.js";

export const FORMAT_VERSION = 1;

/** It ends up in tables and on terminals, so it is kept to one plain line. */
const text = z
  .string()
  .overwrite((line) => line.replace(/\p{Cc}+/gu, " "))
  .max(500);

const numberEntry = z
  .strictObject({
    value: z.number().min(0),
    status: z.enum(STATUSES),
    source: text
      .optional()
      .describe("The publication, the reason for the assumption, or what it was fitted to."),
  })
  .meta({ id: "number" });

const numbers = z.strictObject(
  Object.fromEntries(
    Object.entries(allNumberRules()).map(([name, { meaning, unit }]) => [
      name,
      numberEntry.optional().describe(`${meaning} (${unit})`),
    ]),
  ),
);

const machineFile = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(FORMAT_VERSION),
    name: z
      .string()
      .regex(/^\w[\w .+-]{0,39}$/, "must be up to 40 letters, digits, spaces or . + - _")
      .optional()
      .describe("Shown in reports. The file's own name unless given."),
    description: text.optional(),
    extends: text
      .optional()
      .describe("A bundled machine, or a file relative to this one, that gives what is left out."),
    network: z.enum(Object.keys(INTERCONNECTS)).optional(),
    processor: z
      .enum(Object.keys(PROCESSORS))
      .optional()
      .describe(`How a PE turns its work into time: ${DEFAULT_PROCESSOR} unless given.`),
    schemes: z
      .record(text, text)
      .optional()
      .describe("The default scheme of each family of workloads, such as rules."),
    numbers: numbers.optional(),
  })
  .meta({ title: "A twinlab machine file" });

export type MachineFile = z.infer<typeof machineFile>;
export type NumberEntry = z.infer<typeof numberEntry>;

export function machineJsonSchema(): object {
  return z.toJSONSchema(machineFile);
}

/** An error that names a field and points at it, or at as much of its path as is there. */
export function fieldError(source: Source, path: readonly string[], cause: string): InputError {
  let place: Place = { file: source.file };
  let offset = 0;
  for (const key of path) {
    const quoted = JSON.stringify(key).replace(/[^\w"]/g, "\\$&");
    const found = new RegExp(`${quoted}(?=\\s*:)`).exec(source.content.slice(offset));
    if (!found) break;
    offset += found.index;
    place = placeAt(source, offset, found[0].length);
  }
  return new InputError(`${path.map((key) => clip(key)).join(".") || "the file"} ${cause}`, place);
}

function explain(source: Source, issue: z.core.$ZodIssue): InputError {
  const path = issue.path.map(String);
  const fail = (cause: string): InputError => fieldError(source, path, cause);
  if (issue.code === "unrecognized_keys") {
    const { shape } = [machineFile, numbers, numberEntry][path.length];
    path.push(issue.keys[0]);
    return fail(`is not a known field.${didYouMean(issue.keys[0], Object.keys(shape))}`);
  }
  if (path[0] === "version" && typeof issue.input === "number" && issue.input > FORMAT_VERSION) {
    return fail(`is ${issue.input}, and this twinlab reads ${FORMAT_VERSION}. Upgrade twinlab.`);
  }
  const missing = issue.input === undefined ? "is missing. It " : "";
  switch (issue.code) {
    case "invalid_value":
      return fail(
        `${missing}must be ${issue.values.length > 1 ? "one of " : ""}${issue.values.join(", ")}.`,
      );
    case "invalid_type":
      if (path.length === 2 && path[0] === "numbers") {
        return fail('must say where it comes from, as in { "value": 4, "status": "assumed" }.');
      }
      return fail(
        `${missing}must be ${/object|record/.test(issue.expected) ? "an object" : `a ${issue.expected}`}.`,
      );
    case "too_small":
      return fail(`must be at least ${issue.minimum}.`);
    case "too_big":
      return fail(`must be at most ${issue.maximum} characters long.`);
    default:
      return fail(`${issue.message}.`);
  }
}

export function parseMachineFile(source: Source): MachineFile {
  const { data, error } = machineFile.safeParse(parseJson(source), { reportInput: true });
  if (data) return data;
  // A wrong version explains every other fault, and a misspelt field explains a missing one.
  const { issues } = error;
  const first =
    issues.find(({ path, input }) => path[0] === "version" && input !== undefined) ??
    issues.find(({ code }) => code === "unrecognized_keys");
  throw explain(source, first ?? issues[0]);
}
