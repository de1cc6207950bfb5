// The two ways to read a word. Keywords, variables and functions ignore case in both.
import { type Atom, bareAtom, keptAtom, quotedAtom } from "./atoms.js";
import { textAtom } from "./marked-atoms.js";

export interface Spelling {
  /** Whether its symbols are marked atoms. */
  readonly keepsCase: boolean;
  bare(word: string): Atom;
  /** For a word in bars or quotes. */
  quoted(word: string): Atom;
}

/** OPS5's own: a bare symbol is in upper case. */
export const FOLDED: Spelling = { keepsCase: false, bare: bareAtom, quoted: quotedAtom };

/** That of `twinlab/rules`: a word is the string that it spells. */
export const KEPT: Spelling = {
  keepsCase: true,
  bare: keptAtom,
  quoted: (word: string): Atom => textAtom(quotedAtom(word, true)),
};
