// What decoding takes from Node and from packages. Their tables are large, so they are loaded only
// for text that needs them.
import { createRequire } from "node:module";

export { isAscii, isUtf8 } from "node:buffer";

let loaded: typeof import("iconv-lite") | undefined;

export function iconv(): typeof import("iconv-lite") {
  loaded ??= createRequire(import.meta.url)("iconv-lite") as typeof import("iconv-lite");
  return loaded;
}

export function chardet(): Pick<typeof import("chardet"), "analyse"> {
  return createRequire(import.meta.url)("chardet");
}
