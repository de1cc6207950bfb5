// Guesses which column of a table is the one to learn.
import { FEW_VALUES, type Profile, wordsOfName } from "./column-profile.js";

export const LABEL_NAMES: readonly string[] = ["label", "class", "target", "species"];

/** Names that say "this is the answer", the surest first. */
const ANSWERS = `label target survived class species labels classes outcome diagnosis churn churned
  exited attrition response result y variety cultivar`.split(/\s+/);
/** What people usually want to predict, though it may also be an input. */
const QUANTITIES = `price saleprice medv cmedv value quality mpg charges rent salary sales revenue
  profit strength yield rings tip cnt expectancy`.split(/\s+/);
/** What either happened or did not. */
const EVENTS = `default purchased approved admit disease death fraud spam stroke diabetes`.split(
  " ",
);
/** Words that speak for a column only as part of a name, or in the last place. */
const HINTS = new Set([
  ...ANSWERS,
  ...QUANTITIES,
  ...EVENTS,
  ...`type kind category status grade score rating stars income cost count total output decision
    event risk`.split(/\s+/),
]);

/** When and where a row is from, which is seldom what is asked. */
const SETTING = /^(year|month|day|latitude|longitude|lat|lon|long)$/;

export interface Guess {
  readonly target: Profile;
  /** The other columns that may be meant, the likeliest first. Empty if the choice is clear. */
  readonly rivals: readonly Profile[];
}

const wordsOf = ({ name }: Profile): string[] => wordsOfName(name).split(" ");
const isHinted = (column: Profile): boolean => wordsOf(column).some((word) => HINTS.has(word));

function holdsClasses({ isNumeric, isWhole, counts }: Profile): boolean {
  return !isNumeric || (isWhole && counts.size <= FEW_VALUES);
}

function namedAnswers(columns: readonly Profile[], all: readonly Profile[]): Profile[] {
  const names = columns.map(({ name }) => wordsOfName(name));
  // Beside x, y is a coordinate, unless it comes last.
  const isCoordinate = all.some(({ name }) => wordsOfName(name) === "x") && names.at(-1) !== "y";
  return ANSWERS.filter((name) => name !== "y" || !isCoordinate).flatMap((name) =>
    columns.filter((_, at) => names[at] === name),
  );
}

function namedQuantities(columns: readonly Profile[]): Profile[] {
  const ending = (column: Profile): string | undefined =>
    wordsOf({ ...column, name: column.name.replace(/\s*[([].*/, "") }).at(-1);
  return [...ANSWERS.filter((word) => word !== "y"), ...QUANTITIES].flatMap((word) => {
    const isUsable = (column: Profile): boolean => ANSWERS.includes(word) || column.isNumeric;
    return columns.filter((column) => ending(column) === word && isUsable(column)).reverse();
  });
}

/** Whether the table is classes first and measurements after them, as many of UCI's are. */
function startsWithClasses([first, ...others]: readonly Profile[]): boolean {
  const [before, last] = others.slice(-2);
  if (!last || !holdsClasses(first)) return false;
  const hasSameValues = (one: Profile, other: Profile): boolean =>
    one.counts.size === other.counts.size &&
    [...one.counts.keys()].every((word) => other.counts.has(word));
  // A last column with the very values of its neighbour is one more input.
  if (!first.isNumeric && hasSameValues(last, before) && !hasSameValues(first, last)) return true;
  if (others.every(({ isNumeric }) => !isNumeric)) {
    return first.name === "" && first.counts.size === 2 && last.counts.size > 2;
  }
  if (!others.every(({ isNumeric }) => isNumeric)) return false;
  if (first.isNumeric && first.name !== "") return false;
  if (!last.isWhole) return !first.isNumeric || others.filter(holdsClasses).length === 0;
  if (others.filter(({ isWhole }) => isWhole).length === 1) return false;
  if (first.isNumeric) return !others.some(holdsClasses);
  return !holdsClasses(last);
}

export function guessTarget(profiles: readonly Profile[]): Guess {
  const fit = profiles.filter(
    ({ kind, counts }) => (kind === "numbers" || kind === "categories") && counts.size > 1,
  );
  const final = profiles[profiles.length - 1];
  // A last column of one word is a table with one label, which is an error to report.
  const isOneLabel = final.kind === "categories" && final.counts.size === 1;
  const columns = fit.length === 0 || (isOneLabel && !fit.some(holdsClasses)) ? profiles : fit;
  const [first] = columns;
  const last = columns.findLast((one) => !SETTING.test(wordsOfName(one.name))) ?? final;
  const answers = namedAnswers(columns, profiles);
  if (answers.length > 0) {
    const rivals = [...answers, ...(isHinted(last) ? [last] : [])];
    return { target: answers[0], rivals: [...new Set(rivals)].slice(1) };
  }
  const quantities = namedQuantities(columns);
  const byShape = startsWithClasses(columns) ? first : last;
  const isEvent = (one: Profile): boolean =>
    one.counts.size === 2 && wordsOf(one).some((word) => EVENTS.includes(word));
  const event = last.counts.size > 2 ? columns.findLast(isEvent) : undefined;
  const target = isHinted(last) ? last : (quantities[0] ?? event ?? byShape);
  const classes = columns.filter(holdsClasses);
  const isOnlyWords = !last.isNumeric && columns.every((one) => one === last || one.isNumeric);
  const standsOut =
    isHinted(last) ||
    (isOnlyWords && !classes.some(isHinted)) ||
    (classes.length === 1 && classes[0] === last);
  const isClear = target === last && standsOut && last === columns.at(-1);
  const others = isClear ? [] : [last, ...columns.filter(isHinted), first, ...classes];
  return { target, rivals: [...new Set([target, ...quantities, ...others])].slice(1) };
}

/** One of `LABEL_NAMES`; else the last column, unless that holds fractions and another words. */
export function literalTarget(profiles: readonly Profile[]): Profile {
  const [named] = LABEL_NAMES.flatMap((label) =>
    profiles.filter(({ name }) => name.toLowerCase() === label),
  );
  const last = profiles[profiles.length - 1];
  const words = profiles.findLast(({ isNumeric }) => !isNumeric);
  return named ?? (last.isWhole ? last : (words ?? last));
}
