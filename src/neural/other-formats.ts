// Files of other learning programs that would pass for a plain table.
import { InputError } from "../support/errors.js";

const ATTRIBUTE = /^\s*@attribute\s+(?:'([^']*)'|"([^"]*)"|([^\s{]+))/i;
const ARFF_CELL = /'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"/g;
const LIBSVM_LINE = /^[+-]?[\d.]+( +\d+:[-+\d.eE]+)+\s*$/;

const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;

/** Weka's ARFF as CSV with a header, line for line. Undefined for any other text. */
export function arffToCsv(text: string, file: string): string | undefined {
  if (!/^\s*@relation\s/i.test(text.slice(0, 100_000).replace(/^[ \t]*%.*/gm, "")))
    return undefined;
  const lines = text.split(/\r\n?|\n/);
  const start = lines.findIndex((line) => /^\s*@data\b/i.test(line));
  if (start < 0)
    throw new InputError("this ARFF file has no @data line. Was it cut off?", { file });
  const names = lines.slice(0, start).flatMap((line) => {
    const found = ATTRIBUTE.exec(line);
    return found ? quoted(found[1] ?? found[2] ?? found[3]) : [];
  });
  const requoted = (_: string, single?: string, double: string = ""): string =>
    quoted((single ?? double).replace(/\\(.)/g, "$1"));
  const rows = lines.map((line, at) => {
    if (at === start) return names.join(",");
    if (at < start || /^\s*%/.test(line)) return "";
    if (!/^\s*\{/.test(line)) return line.replace(ARFF_CELL, requoted);
    const reason = "sparse ARFF is not read. Save it with a value for every attribute.";
    throw new InputError(reason, { file, line: at + 1 });
  });
  return rows.join("\n");
}

export function refuseLibsvm(text: string, file: string): void {
  const lines = text.split("\n", 20).filter((line) => /^[^#\s]/.test(line));
  // Its indexes rise along a line.
  const isSparseRow = (line: string): boolean => {
    const indexes = LIBSVM_LINE.test(line) ? (line.match(/\d+(?=:)/g) ?? []) : [];
    return indexes.length > 0 && indexes.every((one, at) => at === 0 || +one > +indexes[at - 1]);
  };
  const areTimes = lines.every((line) => /^\S+( +\d\d?:\d\d)+\s*$/.test(line));
  if (areTimes || !lines.every(isSparseRow)) return;
  const reason = "this is LIBSVM's index:value format, which is not read. Save it as CSV.";
  throw new InputError(reason, { file });
}
