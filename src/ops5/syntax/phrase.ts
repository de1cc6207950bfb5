import { type Atom, atomSource, atomText, barred, survivesBare } from "./atoms.js";
import { Kind, Lexer, type Token } from "./lexer.js";
import { isMarked } from "./marked-atoms.js";

/** Program text that is put together a word at a time. Its tokens come along, and are not read again. */
export class Phrase {
  text = "";
  readonly tokens: Token[] = [];

  /** `word` is the text of one token. */
  addWord(word: string): void {
    const { kind, value } = new Lexer(word).next() as Token;
    this.addToken(kind, value, word);
  }

  /**
   * A symbol acts as if typed here, so that data can hold variables and predicates. An application's
   * string is always a constant.
   */
  addValue(atom: Atom): void {
    if (typeof atom === "number") this.addToken(Kind.number, atom, atomText(atom));
    else if (isMarked(atom)) this.addWord(atomSource(atom));
    else if (/^[A-Z][A-Z\d:_-]*$/.test(atom)) this.addToken(Kind.symbol, atom, atom);
    else this.addWord(survivesBare(atom) || /^[{}^]$/.test(atom) ? atom : barred(atom));
  }

  addPhrase({ text, tokens }: Phrase): void {
    const offset = this.append(text, tokens[0].kind);
    for (let at = 0; at < tokens.length; at++) {
      const { kind, value, start, end } = tokens[at];
      this.tokens.push({
        kind,
        value,
        start: offset + start,
        end: offset + end,
        problem: undefined,
      });
    }
  }

  private addToken(kind: number, value: Atom, word: string): void {
    const start = this.append(word, kind);
    this.tokens.push({ kind, value, start, end: start + word.length, problem: undefined });
  }

  /** Gives the offset of the new text, whose first token is of the given kind. */
  private append(text: string, kind: number): number {
    const { tokens } = this;
    const last = tokens.length === 0 ? Kind.open : tokens[tokens.length - 1].kind;
    const touches = kind === Kind.close || last === Kind.open || last === Kind.caret;
    this.text += touches ? text : ` ${text}`;
    return this.text.length - text.length;
  }
}
