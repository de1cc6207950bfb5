import { isUtf8 } from "node:buffer";
import { InputError } from "./errors.js";

// What Windows-1252 puts at 0x80 to 0x9f. Some releases of Node decode it as Latin-1.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** UTF-16 is known by its mark or, lacking one, by the zero half of its ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const pairs = Math.min(bytes.length >> 1, 512);
  const zeros = [0, 0];
  for (let at = 0; at < pairs * 2; at++) if (bytes[at] === 0) zeros[at & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] <= pairs / 10) return "utf-16le";
  if (zeros[0] > pairs / 2 && zeros[1] <= pairs / 10) return "utf-16be";
  return undefined;
}

function decodeMixed(bytes: Uint8Array): string {
  const runs = Buffer.from(bytes).toString("latin1");
  return runs.replace(/[\u0080-\u00ff]+/g, (run) => {
    const asBytes = Buffer.from(run, "latin1");
    if (isUtf8(asBytes)) return asBytes.toString("utf8");
    return run.replace(/[\u0080-\u009f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // Run by run, so that one stray byte does not garble the rest of a UTF-8 file.
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : decodeMixed(bytes);
}

/** Text without a byte-order mark or a closing Ctrl-Z, and with "\n" for every line end. */
export function cleanText(text: string): string {
  const clean = text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
  const endMark = clean.indexOf("\x1a", Math.max(0, clean.length - 512));
  const onlyPadding = endMark >= 0 && !/[^\s\p{Cc}]/u.test(clean.slice(endMark));
  return onlyPadding ? clean.slice(0, endMark) : clean;
}

/** Reads UTF-8, UTF-16 or Windows-1252, whichever the bytes are, as clean text. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = cleanText(decode(bytes));
  if (text.includes("\0")) {
    throw new InputError("this is not a text file. Save it as plain text in UTF-8.", { file });
  }
  return text;
}
