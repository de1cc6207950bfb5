// The characters that OPS5 gives a meaning, by their codes, and where they cut a text.

export const OPEN = 40;
export const CLOSE = 41;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;
export const CARET = 94;
export const BAR = 124;
export const QUOTE = 34;
export const HASH = 35;
export const SEMICOLON = 59;

const BLANK = /\s/;
/** By code, for ASCII: 1 for what ends a word without bars. */
const ENDS_WORD = new Uint8Array(128);
for (const character of " \t\n\v\f\r(){}^;") ENDS_WORD[character.charCodeAt(0)] = 1;

const isWideBlank = (code: number): boolean => BLANK.test(String.fromCharCode(code));

export const endsWord = (code: number): boolean =>
  code < 128 ? ENDS_WORD[code] === 1 : isWideBlank(code);

export const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

/** The first offset from `start` on that is neither white space nor in a `;` comment. */
export function skipBlanks(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === 32 || (code >= 9 && code <= 13) || (code >= 128 && isWideBlank(code))) at++;
    else if (code === SEMICOLON) at = text.indexOf("\n", at) + 1 || text.length;
    else break;
  }
  return at;
}

/** Where a word without bars ends. */
export function wordEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && !endsWord(text.charCodeAt(at))) at++;
  return at;
}
