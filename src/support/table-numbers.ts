/** The character between a number's whole part and its fraction. */
export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const AMBIGUOUS = /^[+\-−–]?[1-9]\d{0,2}[.,]\d{3}$/;
/** Spaces of any width and the Swiss apostrophe only ever group digits. */
const SPACED = /^[+-]?\d{1,3}(?:[\s'’]\d{3})+(?:[.,]\d*)?$/;
/** Groups of three, or of two before the last three as in India. */
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})*|(?:,\d{2})+),\d{3}(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/,
};

/** The value of `text` where `mark` starts the fraction, if it is a finite number there. */
export function numberWith(text: string, mark: DecimalMark): number | undefined {
  let plain = text;
  if (mark === "," || !PLAIN.test(plain)) {
    plain = plain.replace(/[−–]/g, "-");
    if (SPACED.test(plain)) plain = plain.replace(/[\s'’]/g, "");
    else if (GROUPED[mark].test(plain)) plain = plain.replaceAll(mark === "." ? "," : ".", "");
    if (mark === ",") {
      if (plain.includes(".")) return undefined;
      plain = plain.replace(",", ".");
    }
    if (!PLAIN.test(plain)) return undefined;
  }
  const value = Number(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether `text` is like 1,234 or 1.234: a fraction in some countries, thousands in others. */
export function isAmbiguous(text: string): boolean {
  return AMBIGUOUS.test(text);
}

/** The value of `text` in whichever spelling fits; an ambiguous one is read with a decimal point. */
export function anyNumber(text: string): number | undefined {
  return numberWith(text, ".") ?? numberWith(text, ",");
}

export function isNumber(text: string): boolean {
  return anyNumber(text) !== undefined;
}

/** The decimal mark that `text` gives away, if it is a number with only one of them. */
export function markShownBy(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const withPoint = numberWith(text, ".") !== undefined;
  const withComma = numberWith(text, ",") !== undefined;
  if (withPoint === withComma) return undefined;
  return withPoint ? "." : ",";
}
