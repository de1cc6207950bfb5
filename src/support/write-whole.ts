import { existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type WriteFileAtomic from "write-file-atomic";
import { fileError } from "./files.js";

/** Writes a file, and its folder if need be. A failure leaves any older file as it was. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  try {
    const data =
      typeof content === "string"
        ? content
        : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
    // Renaming over a device or a pipe, such as /dev/stdout, would replace it.
    if (existsSync(file) && !statSync(file).isFile()) {
      writeFileSync(file, data);
      return;
    }
    mkdirSync(dirname(file), { recursive: true });
    // Loaded here because most runs write nothing, and it takes 5 ms.
    const atomic: typeof WriteFileAtomic = createRequire(import.meta.url)("write-file-atomic");
    atomic.sync(file, data);
  } catch (error) {
    throw fileError(error, "write", file);
  }
}
