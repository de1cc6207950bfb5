// A term as the words of a message. A part that appears twice is sent once.
import { Atom, deref, Float, Struct, type Term, Var } from "./terms.js";

// The first word of each part.
const SMALL = 0;
const LARGE = 1;
const FLOAT = 2;
const ATOM = 3;
const VARIABLE = 4;
const STRUCT = 5;
const AGAIN = 6;

const real = new Float64Array(1);
const halves = new Int32Array(real.buffer);

/** Its length, and then two UTF-16 units to a word. */
export function pushText(words: number[], text: string): void {
  words.push(text.length);
  for (let at = 0; at < text.length; at += 2)
    words.push(text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16));
}

export class WordReader {
  private at = 0;

  constructor(private readonly words: Int32Array) {}

  get isOver(): boolean {
    return this.at === this.words.length;
  }

  word(): number {
    return this.words[this.at++];
  }

  text(): string {
    const length = this.word();
    let text = "";
    while (text.length < length) {
      const word = this.word();
      text += String.fromCharCode(word & 0xffff, word >>> 16);
    }
    return text.slice(0, length);
  }
}

export function encode(whole: Term): Int32Array {
  const words: number[] = [];
  const seen = new Map<Term, number>();
  for (const todo = [whole]; todo.length > 0; ) {
    const term = deref(todo.pop() as Term);
    if (typeof term === "number" && (term | 0) === term) words.push(SMALL, term);
    else if (typeof term === "number" || term instanceof Float) {
      real[0] = typeof term === "number" ? term : term.value;
      words.push(typeof term === "number" ? LARGE : FLOAT, halves[0], halves[1]);
    } else if (seen.has(term)) words.push(AGAIN, seen.get(term) as number);
    else {
      seen.set(term, seen.size);
      if (term instanceof Var) words.push(VARIABLE);
      else if (term instanceof Atom) {
        words.push(ATOM);
        pushText(words, term.name);
      } else {
        words.push(STRUCT, term.args.length);
        for (let at = term.args.length - 1; at >= 0; at--) todo.push(term.args[at]);
        todo.push(term.functor.atom);
      }
    }
  }
  return Int32Array.from(words);
}

export function decode(words: Int32Array): Term {
  const reader = new WordReader(words);
  const seen: Term[] = [];
  const kept = (term: Term): Term => seen[seen.push(term) - 1];
  const part = (): Term => {
    const kind = reader.word();
    if (kind === SMALL) return reader.word();
    if (kind === AGAIN) return seen[reader.word()];
    if (kind === VARIABLE) return kept(new Var());
    if (kind === ATOM) return kept(Atom.of(reader.text()));
    if (kind === STRUCT) {
      const place = seen.push(0) - 1;
      const arity = reader.word();
      const made = new Struct((part() as Atom).functor(arity), []);
      unfinished.push(made);
      seen[place] = made;
      return made;
    }
    halves.set([reader.word(), reader.word()]);
    return kind === FLOAT ? new Float(real[0]) : real[0];
  };
  const unfinished: Struct[] = [];
  const whole = part();
  for (let last = unfinished.at(-1); last; last = unfinished.at(-1)) {
    if (last.args.length === last.functor.arity) unfinished.pop();
    else last.args.push(part());
  }
  return whole;
}
