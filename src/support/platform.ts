// All that the engine asks of Node. A build for any platform has platform.portable.ts in its place.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "./package.js";

export function environmentVariable(name: string): string | undefined {
  return process.env[name];
}

/** What Linux says of this process in a file of /proc/self. */
export function processFile(name: string): string | undefined {
  try {
    return readFileSync(`/proc/self/${name}`, "latin1");
  } catch {
    return undefined;
  }
}

export function fromBase64(text: string): Uint8Array {
  return Buffer.from(text, "base64");
}

/** Makes instances of the matcher's kernel as JavaScript. scripts/kernels.js translates it. */
export function translatedKernel(): (imports: object) => unknown {
  return createRequire(import.meta.url)(packagePath("dist", "src", "rete", "kernel.cjs"));
}
