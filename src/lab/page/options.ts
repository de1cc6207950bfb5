// The form for those options of `twinlab run` that the page has.
import type { WorkOptions } from "../work.js";
import { byId } from "./dom.js";

const LIMITS = ["maxCycles", "matchLimit"] as const;
const FLAGS = ["integerDivision", "readAmounts", "readDates"] as const;

const field = (name: keyof WorkOptions): HTMLInputElement =>
  byId<HTMLFormElement>("options").elements.namedItem(name) as HTMLInputElement;

export function showOptions(options: WorkOptions): void {
  field("strategy").value = options.strategy ?? "";
  for (const limit of LIMITS) field(limit).value = String(options[limit] ?? "");
  field("keepText").value = options.keepText?.join(", ") ?? "";
  for (const flag of FLAGS) field(flag).checked = options[flag] === true;
}

/** Nothing if a field is wrong. The browser then says why. */
export function chosenOptions(): WorkOptions | undefined {
  if (!byId<HTMLFormElement>("options").reportValidity()) return undefined;
  const columns = field("keepText")
    .value.split(",")
    .map((name) => name.trim())
    .filter(Boolean);
  return {
    strategy: (field("strategy").value || undefined) as WorkOptions["strategy"],
    ...Object.fromEntries(
      LIMITS.map((limit) => [
        limit,
        field(limit).value === "" ? undefined : field(limit).valueAsNumber,
      ]),
    ),
    keepText: columns.length > 0 ? columns : undefined,
    ...Object.fromEntries(FLAGS.map((flag) => [flag, field(flag).checked || undefined])),
  };
}
