// Arithmetic as other languages write it, without `compute`.
import { clip } from "../../../support/errors.js";
import type { SourceText } from "../../syntax/source.js";
import type { Call } from "../../syntax/tree.js";
import type { Wording } from "./findings.js";
import type { Value } from "./value-runs.js";

const OPERAND = String.raw`<[^<>]+>|\d+(?:\.\d+)?`;
const GLUED_SUM = new RegExp(`^(?:${OPERAND})(?:(?:[-+*%]|//?)(?:${OPERAND}))+$`);
const PIECES = new RegExp(`${OPERAND}|[-+*%]|//?`, "g");
const WHOLE_OPERAND = new RegExp(`^(?:[<>=]{1,2}\\s+)?(?:-?(?:${OPERAND})|\\([^]*\\))$`);
const MESSAGE = "only compute does arithmetic";

export const isOperator = (word: string): boolean => /^(?:[-+*/%]|\\\\)$/.test(word);

function computing(pieces: readonly string[]): string {
  const sum = pieces.map((piece) => (piece === "/" ? "//" : piece)).join(" ");
  return `(compute ${clip(sum.replace(/\s+/g, " "), 60)})`;
}

/** Lisp's `(+ <a> 1)` and `(1+ <a>)`. */
export function prefixArithmetic({ name, terms }: Call, source: SourceText): Wording | undefined {
  const isStep = name === "1+" || name === "1-";
  if (!isStep && !isOperator(name)) return undefined;
  const operands = terms.map((term) => source.slice(term));
  const pieces = isStep ? [...operands, name[1], "1"] : operands.flatMap((one) => [name, one]);
  return {
    message: `${name} is no function: ${MESSAGE}, with the operator between its values.`,
    suggestion: terms.length > 0 ? computing(pieces.slice(isStep ? 0 : 1)) : undefined,
  };
}

/** `<n>+1`. Without a variable it may well be a date or a fraction. */
export function gluedArithmetic(word: string): Wording | undefined {
  if (!word.includes("<") || !GLUED_SUM.test(word)) return undefined;
  return {
    message: `${clip(word)} is one word: ${MESSAGE}, with spaces around the operator.`,
    suggestion: computing(word.match(PIECES) ?? []),
  };
}

/** `<n> + 1` or `<n> +1`, where one value belongs. */
export function infixArithmetic(values: readonly Value[], source: SourceText): Wording | undefined {
  if (values.length < 2) return undefined;
  const pieces = values.flatMap((value, at) => {
    const text = source.slice(value);
    const isGlued = at === values.length - 1 && at === 1 && /^[+*/][\d<]/.test(text);
    return isGlued ? [text[0], text.slice(1)] : text.split(/(?<=^\/\/)\s+/);
  });
  const alternates = pieces.every((one, at) =>
    at % 2 ? isOperator(one) || one === "//" : WHOLE_OPERAND.test(one),
  );
  if (!alternates || pieces.length % 2 === 0) return undefined;
  const [, predicate = "", first] = /^([<>=]+\s+)?(.*)$/s.exec(pieces[0]) as string[];
  return {
    message: `these are separate values: ${MESSAGE}.`,
    suggestion: predicate + computing([first, ...pieces.slice(1)]),
  };
}
