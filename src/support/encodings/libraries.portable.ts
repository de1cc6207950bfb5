// libraries.ts for a browser.
import detector from "chardet";
import tables from "iconv-lite";
import type * as Libraries from "./libraries.js";

export const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 0x80);

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export const iconv: typeof Libraries.iconv = () => tables;
export const chardet: typeof Libraries.chardet = () => detector;
