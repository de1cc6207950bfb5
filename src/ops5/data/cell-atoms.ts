import { type Atom, typedAtom } from "../syntax/atoms.js";

/** Enough for the categories in a file, though not for its names and keys. */
const MOST_KEPT = 4096;

/** The atoms that a file's strings stand for. Cells that are alike share one string. */
export class CellAtoms {
  private readonly known = new Map<string, Atom>();

  /** Padding is dropped. */
  of(text: string): Atom {
    const known = this.known.get(text);
    if (known !== undefined) return known;
    const atom = typedAtom(text.trim());
    if (this.known.size === MOST_KEPT) this.known.clear();
    this.known.set(text, atom);
    return atom;
  }
}
