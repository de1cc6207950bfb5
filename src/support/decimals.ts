const ZERO = 48;
const POINT = 46;
const MINUS = 45;
/** So many digits, and their power of ten, are exact as numbers. One division then rounds rightly. */
const MOST_DIGITS = 15;

/**
 * The value of a stretch of text such as 12 or -3.25, without making a string of it. NaN for
 * anything else, which may still be a number in a longer or rarer spelling.
 */
export function shortDecimal(text: string, start: number, end: number): number {
  const isNegative = start < end && text.charCodeAt(start) === MINUS;
  let whole = 0;
  let digits = 0;
  let scale = 0;
  for (let at = isNegative ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      whole = whole * 10 + (code - ZERO);
      scale *= 10;
      digits++;
    } else if (code === POINT && scale === 0) scale = 1;
    else return Number.NaN;
  }
  if (digits === 0 || digits > MOST_DIGITS) return Number.NaN;
  const value = scale > 1 ? whole / scale : whole;
  return isNegative ? 0 - value : value;
}
