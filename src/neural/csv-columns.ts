// Decides which columns of a table are inputs, and which is the target.
import { clip } from "../support/errors.js";
import { counted, listed, quoteForShell } from "../support/phrases.js";
import type { Table } from "../support/table.js";
import { GAP_CATEGORY, usualSpellings } from "./categories.js";
import {
  type ColumnKind,
  isIdName,
  MOST_CATEGORIES,
  type Profile,
  profileOf,
} from "./column-profile.js";
import { daysOf } from "./dates.js";
import {
  type Column,
  distinct,
  type Expected,
  type LeftOut,
  type Reading,
  type Source,
  warn,
} from "./examples.js";
import { isGap } from "./gaps.js";
import { guessTarget, literalTarget } from "./target-column.js";
import { bareNumber, bareNumbers } from "./written-numbers.js";

export interface Roles {
  inputs: readonly number[];
  columns: readonly Column[];
  label: number | undefined;
  labelUnit?: string;
  /** The column that tells the rows apart. */
  id?: number;
  source?: Source;
  leftOut?: LeftOut[];
}

const UNUSABLE: Partial<Record<ColumnKind, string>> = {
  ids: "ids",
  dates: "dates",
  text: "names or free text",
  empty: "no values",
};

/** The column that a user means by a name or by a position from 1. */
function pick(table: Table, wanted: string): number {
  if (!/^\d+$/.test(wanted) || table.findColumn(wanted) !== undefined) return table.column(wanted);
  if (Number(wanted) >= 1 && Number(wanted) <= table.width) return Number(wanted) - 1;
  throw table.error(undefined, `there is no column ${wanted}: the file has ${table.width}.`);
}

/** A column's name, or its position from 1. */
export function nameOf(table: Table, column: number): string {
  return table.header?.cells[column] || String(column + 1);
}

/** The columns left after those that are ignored, empty, or a data frame's unnamed row numbers. */
function usableColumns(table: Table, ignore: readonly string[]): number[] {
  const ignored = new Set(ignore.map((wanted) => pick(table, wanted)));
  if (table.header?.cells[0] === "") ignored.add(0);
  const isBlank = (column: number): boolean =>
    !table.header?.cells[column] && table.rows.every(({ cells }) => cells[column] === "");
  return [...Array(table.width).keys()].filter((at) => !ignored.has(at) && !isBlank(at));
}

function chooseTarget(table: Table, profiles: readonly Profile[], reading: Reading): number {
  if (reading.label !== undefined) return pick(table, reading.label);
  if (reading.literally) return literalTarget(profiles).at;
  const { target, rivals } = guessTarget(profiles);
  if (rivals.length > 0) {
    const names = rivals.map(({ at }) => clip(nameOf(table, at)));
    const message =
      `it is unclear which column to learn, so ${table.describeColumn(target.at)} is taken. ` +
      `Other candidates: ${listed(names)}. Choose one as in --label ${quoteForShell(names[0])}.`;
    warn(reading, message, { file: table.file });
  }
  return target.at;
}

function holdsPlainDates({ kind, counts }: Profile): boolean {
  return kind === "dates" && [...counts.keys()].every((cell) => daysOf(cell) !== undefined);
}

/** Of too many categories the commonest are kept. Gaps are a category of their own. */
function describe(table: Table, profile: Profile, reading: Reading): Column {
  const { at, name, isNumeric, counts, unit } = profile;
  if (!reading.literally && holdsPlainDates(profile)) return { name, dates: true };
  if (isNumeric) return { name, ...(unit && { unit }) };
  const spelled = usualSpellings(counts, reading.literally ? String : undefined);
  const { merged } = spelled;
  if (merged.length > 0) {
    warn(reading, `${table.describeColumn(at)} is read with ${listed(merged)}.`, {
      file: table.file,
    });
  }
  const words = spelled.words.slice(0, MOST_CATEGORIES);
  const hasGaps = table.rows.some(({ cells }) => isGap(cells[at]));
  return { name, categories: distinct(hasGaps ? [GAP_CATEGORY, ...words] : words) };
}

export function rolesForTraining(table: Table, reading: Reading): Roles {
  const kept = new Set(reading.keep?.map((wanted) => pick(table, wanted)));
  const profiles = usableColumns(table, reading.ignore ?? []).map((at) =>
    profileOf(table, at, reading.literally),
  );
  const tooFew =
    "training needs a column to learn and at least one of inputs, with commas, semicolons, tabs or spaces between them.";
  if (profiles.length === 0) throw table.error(table.header, tooFew);
  const label = chooseTarget(table, profiles, reading);
  const others = profiles.filter(({ at }) => at !== label);
  if (others.length === 0) throw table.error(table.header, tooFew);

  const isPlain = ({ isNumeric, counts }: Profile): boolean =>
    isNumeric || counts.size <= Math.min(MOST_CATEGORIES, table.rows.length - 1);
  const isInput = (one: Profile): boolean =>
    !UNUSABLE[one.kind] || kept.has(one.at) || (reading.literally === true && isPlain(one));
  // If there is nothing else, dates and numbers that count the rows are measurements after all.
  const isLastResort = (one: Profile): boolean => one.isNumeric || holdsPlainDates(one);
  const inputs = others.filter(others.some(isInput) ? isInput : isLastResort);
  const unused = others.filter((one) => !inputs.includes(one));
  const leftOut = unused.map(({ at, kind }) => ({
    column: nameOf(table, at),
    holds: UNUSABLE[kind] ?? kind,
  }));
  if (inputs.length === 0) {
    const held = listed(leftOut.map(({ column, holds }) => `column ${clip(column)} has ${holds}`));
    throw table.error(table.header, `there is no input to learn from: ${held}.`);
  }
  const id =
    unused.find(({ kind }) => kind === "ids") ?? unused.find(({ kind }) => kind === "text");
  const hasRowNames = table.header?.cells[0] === "" && table.rows[0].cells[0] !== "" && label > 0;
  const [positions, skipped] = [inputs, unused].map((list) => list.map(({ at }) => at));
  return {
    inputs: positions,
    columns: inputs.map((one) => describe(table, one, reading)),
    label,
    leftOut: hasRowNames ? [{ column: "1", holds: "ids" }, ...leftOut] : leftOut,
    labelUnit: profiles.find(({ at }) => at === label)?.unit,
    source: { width: table.width, inputs: positions, label, skipped, id: id?.at, idName: id?.name },
  };
}

/** Without names to go by, a table may be laid out as the net's own was, with or without labels. */
function rolesAsInSource(table: Table, expected: Expected, reading: Reading): Roles | undefined {
  const { source, columns } = expected;
  if (!source || (reading.ignore && source.skipped.length === 0)) return undefined;
  const lacksLabels = table.width === source.width - 1 && !reading.wantsLabels && !columns[0].name;
  if (table.width !== source.width && !lacksLabels) return undefined;
  if (reading.label !== undefined && pick(table, reading.label) !== source.label) return undefined;
  const moved = (at: number): number => (lacksLabels && at > source.label ? at - 1 : at);
  return {
    inputs: source.inputs.map(moved),
    columns,
    label: lacksLabels ? undefined : source.label,
    id: source.id === undefined ? undefined : moved(source.id),
  };
}

function findId(table: Table, inputs: readonly number[], known?: string): number | undefined {
  const names = table.header?.cells ?? [];
  const tests = [
    (name: string, at: number): boolean => isIdName(name) && !inputs.includes(at),
    (name: string): boolean => name !== "" && name === known,
    (name: string, at: number): boolean => at === 0 && name === "",
    (name: string): boolean => /^id$/i.test(name),
  ];
  return tests.map((test) => names.findIndex(test)).find((at) => at >= 0);
}

function findLabel(table: Table, spare: number[], expected: Expected, reading: Reading): number {
  const known = expected.labelColumn ?? "";
  const isPosition = !table.header && /^\d+$/.test(known) && Number(known) <= table.width;
  const found = isPosition ? Number(known) - 1 : known ? table.findColumn(known) : undefined;
  if (found !== undefined) return found;
  const { at } = literalTarget(spare.map((column) => profileOf(table, column, true)));
  if (table.header && reading.wantsLabels && expected.columns[0].name) {
    const message = `there is no column ${clip(known)}, so ${table.describeColumn(at)} is taken for it.`;
    warn(reading, message, { file: table.file });
  }
  return at;
}

/** Finds a net's columns by name where both sides have names, and otherwise by position. */
function findRoles(table: Table, expected: Expected, reading: Reading): Roles {
  const { columns, source } = expected;
  const names = columns.map(({ name }) => name);
  const byName = table.header && !names.includes("") && new Set(names).size === names.length;
  const named = byName ? names.map((name) => table.column(name)) : undefined;
  const asInSource = named ? undefined : rolesAsInSource(table, expected, reading);
  if (asInSource) return asInSource;
  const usable = usableColumns(table, reading.ignore ?? []);
  const id = findId(table, named ?? [], source?.idName);
  const isSkipped = (at: number): boolean =>
    named !== undefined && (at === id || named.includes(at));
  const spare = usable.filter((column) => !isSkipped(column));
  let label: number | undefined;
  if (reading.label !== undefined) label = pick(table, reading.label);
  else if (named ? spare.length > 0 && reading.wantsLabels : usable.length === names.length + 1) {
    label = findLabel(table, spare, expected, reading);
  }
  return { inputs: named ?? usable.filter((column) => column !== label), columns, label, id };
}

export function rolesForNet(table: Table, expected: Expected, reading: Reading): Roles {
  const roles = findRoles(table, expected, reading);
  const { inputs, columns, label } = roles;
  const first = table.header ?? table.rows[0];
  if (inputs.length !== columns.length) {
    const [takes, has] = [counted(columns.length, "input"), counted(inputs.length, "column")];
    throw table.error(first, `the net takes ${takes}, but this has ${has}.`);
  }
  if (reading.wantsLabels && label === undefined) {
    throw table.error(first, "there is no column of labels beside the inputs to test against.");
  }
  for (const [at, column] of inputs.entries()) {
    const { categories, unit } = columns[at];
    if (!categories) bareNumbers(table, column, unit);
    else {
      for (const { cells } of table.rows) {
        const bare = bareNumber(cells[column]);
        if (bare !== cells[column] && !categories.includes(cells[column])) cells[column] = bare;
      }
    }
  }
  return roles;
}
