// Finds two words in a column that differ only in letter case.

// The ways of writing in which a word has one spelling only, a bit each.
const LOWER = 1;
const UPPER = 2;
const CAPITALISED = 4;

function stylesOf(word: string, upper: string): number {
  if (word === upper) return UPPER | (/^.[^A-Z\u0080-\uffff]*$/.test(word) ? CAPITALISED : 0);
  for (let at = 1; at < word.length; at++) {
    const code = word.charCodeAt(at);
    if (code > 127 || (code >= 65 && code <= 90)) return 0;
  }
  const first = word.charCodeAt(0);
  if (first > 127) return 0;
  return first >= 65 && first <= 90 ? CAPITALISED : LOWER;
}

export interface Clash {
  earlier: string;
  later: string;
  line: number;
}

/** Most columns keep to one style, and then their words need never be compared. */
export class Spellings {
  private readonly words: string[] = [];
  private readonly symbols: string[] = [];
  private readonly lines: number[] = [];
  private styles = LOWER | UPPER | CAPITALISED;

  add(word: string, symbol: string, line: number): void {
    // Text in bars, or of several words, keeps its spelling.
    if (word[0] === "|" || word[0] === '"') return;
    if (word === symbol && word !== word.toUpperCase()) return;
    if (this.styles !== 0) this.styles &= stylesOf(word, symbol);
    this.words.push(word);
    this.symbols.push(symbol);
    this.lines.push(line);
  }

  firstClash(): Clash | undefined {
    if (this.styles !== 0) return undefined;
    const { words, symbols, lines } = this;
    // The words' places, from 1, by hash. A Map of so many strings would slow the whole load.
    const bits = 33 - Math.clz32(words.length);
    const table = new Int32Array(2 ** bits);
    for (let at = 0; at < words.length; at++) {
      let slot = hashOf(symbols[at]) >>> (32 - bits);
      while (table[slot] !== 0 && symbols[table[slot] - 1] !== symbols[at]) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] ||= at + 1;
      const earlier = words[table[slot] - 1];
      if (earlier !== words[at]) return { earlier, later: words[at], line: lines[at] };
    }
    return undefined;
  }
}

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
  return hash;
}
