import { readFileSync } from "node:fs";
import { packagePath } from "./package.js";

const compiled = new Map<string, WebAssembly.Module>();

/** The exports of a new instance of a part's kernel. */
export function instantiateKernel(part: "rete" | "neural", imports: object): unknown {
  const module =
    compiled.get(part) ??
    new WebAssembly.Module(readFileSync(packagePath("dist", "src", part, "kernel.wasm")));
  compiled.set(part, module);
  return new WebAssembly.Instance(module, imports).exports;
}
