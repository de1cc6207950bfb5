// Windows-1252, which any bytes can be read as, and how to tell that they should not have been.

import { bufferOf } from "./codecs.js";
import { isUtf8 } from "./libraries.js";

export const WESTERN: string = "windows-1252";

// What Windows-1252 puts at 0x80 to 0x9f. Some releases of Node decode it as Latin-1.
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** A last letter and the sign after it, as in “groß“ and « café », that are UTF-8 by chance. */
const WORD_ENDING = /^[A-Za-z](?:[ÉÊÑ-ß][\x85\x91-\x97\x99\xa0®«»]|[àèé](?:\xa0»|\x85[\x94»]))$/;

/** Run by run, so that one stray byte does not garble the rest of a UTF-8 file. */
export function decodeWestern(bytes: Uint8Array): string {
  const runs = bufferOf(bytes).toString("latin1");
  return runs.replace(/[\u0080-\u00ff]+/g, (run, at) => {
    const asBytes = Buffer.from(run, "latin1");
    if (isUtf8(asBytes) && !WORD_ENDING.test(runs.charAt(at - 1) + run))
      return asBytes.toString("utf8");
    return run.replace(/[\u0080-\u009f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  });
}
