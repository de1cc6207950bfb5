import { clip, UsageError } from "../support/errors.js";

/** New values for some of a machine's numbers, by name. */
export type Overrides = Readonly<Record<string, number>>;

const MAX_COMBINATIONS = 1000;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function parseSetting(setting: string): [name: string, values: number[]] {
  const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting) ?? [];
  const values = list?.split(",").map((value) => value.trim());
  if (!values?.every((value) => NUMBER.test(value))) {
    throw new UsageError(
      `--set ${clip(setting)}: write a name and a number, as in mips=8, or several, as in mips=4,8.`,
    );
  }
  return [name, [...new Set(values.map(Number))]];
}

/**
 * Every combination of settings such as "mips=4,8" and "bus.word=0.2", the last varying fastest.
 * No settings give one combination, which changes nothing.
 */
export function parseSweep(settings: readonly string[]): Overrides[] {
  let combinations: Overrides[] = [{}];
  for (const [name, values] of settings.map(parseSetting)) {
    if (Object.hasOwn(combinations[0], name)) {
      throw new UsageError(`--set gives ${clip(name)} twice. To sweep it, use commas: name=1,2.`);
    }
    if (combinations.length * values.length > MAX_COMBINATIONS) {
      throw new UsageError(`--set makes more than the limit of ${MAX_COMBINATIONS} combinations.`);
    }
    combinations = combinations.flatMap((rest) =>
      values.map((value) => ({ ...rest, [name]: value })),
    );
  }
  return combinations;
}

/** "mips=8 bus.word=0.2", for a label. */
export function formatOverrides(overrides: Overrides): string {
  return Object.entries(overrides)
    .map(([name, value]) => `${name}=${value}`)
    .join(" ");
}
