// The command line that gives the same figures as the page.
import { quoteForShell } from "../support/phrases.js";
import type { Work } from "./work.js";

export interface Request {
  machines: string[];
  /** Each machine's own, if there are none. */
  schemes: string[];
  /** As `--pes` takes them. The usual counts, if it is empty. */
  pes: string;
}

export const INPUT_FILE = "input.txt";

const asPath = (name: string): string => (name.startsWith("-") ? `./${name}` : name);

/** `sources` are the files of rules that no other loads. */
function programWords(
  { bundled, files, functions, options }: Work,
  sources: readonly string[],
): string[] {
  if (bundled !== undefined) return [bundled];
  const given = (flag: string, value: string | number | undefined): string[] =>
    value === undefined ? [] : [flag, String(value)];
  return [
    ...sources.map(asPath),
    ...files.flatMap(({ kind, name, text }) => {
      if (kind === "rules" || kind === "included") return [];
      return kind === "facts" ? ["--facts", name] : ["-e", text];
    }),
    ...given("--functions", functions?.name),
    ...given("--strategy", options.strategy),
    ...given("--max-cycles", options.maxCycles),
    ...given("--match-limit", options.matchLimit),
    ...given("--keep-text", options.keepText?.join()),
    ...(options.readAmounts ? ["--read-amounts"] : []),
    ...(options.readDates ? ["--read-dates"] : []),
    ...(options.integerDivision ? ["--integer-division"] : []),
  ];
}

export function commandOf(
  work: Work,
  sources: readonly string[],
  request: Request,
  hasInput: boolean,
): string {
  const { machines, schemes } = request;
  const pes = request.pes.replace(/\s/g, "");
  const words = [
    ...["twinlab", "speedup", ...programWords(work, sources), "--machine", machines.join()],
    ...(schemes.length > 0 ? ["--scheme", schemes.join()] : []),
    ...(pes ? ["--pes", pes] : []),
  ];
  return words.map(quoteForShell).join(" ") + (hasInput ? ` < ${INPUT_FILE}` : "");
}
