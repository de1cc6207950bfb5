// Decodes text that comes in pieces, as from a pipe whose writer waits for an answer.
import { InputError } from "./errors.js";
import { type Decoded, decode, reportDoubt, type TextOptions } from "./text.js";

/** Gives a function that turns each piece, of whole lines, into those lines. */
export function lineDecoder(file: string, options: TextOptions): (piece: Uint8Array) => string[] {
  let linesBefore = 0;
  /** The code page that an earlier piece was surely in. A short piece could not show it again. */
  let settled: string | undefined;
  const doubted = new Set<string>();

  function decodePiece(piece: Uint8Array): Decoded {
    try {
      return decode(piece, file, options.encoding ?? settled);
    } catch (error) {
      if (!(error instanceof InputError) || error.place?.line === undefined) throw error;
      if (options.encoding === undefined) return decode(piece, file);
      throw new InputError(error.reason, { file, line: linesBefore + error.place.line });
    }
  }

  return (piece: Uint8Array): string[] => {
    const { text, encoding, doubt } = decodePiece(piece);
    // Western is what anything reads as, so it settles nothing.
    if (!doubt && !/^(utf|windows-1252)/.test(encoding)) settled = encoding;
    if (doubt && !doubted.has(encoding)) {
      doubted.add(encoding);
      reportDoubt({ ...doubt, line: linesBefore + doubt.line }, file, options);
    }
    const lines = text.split("\n");
    if (lines.at(-1) === "") lines.pop();
    linesBefore += lines.length;
    return lines;
  };
}
