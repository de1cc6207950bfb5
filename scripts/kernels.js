// Compiles the two kernels from AssemblyScript, and translates the matcher's to JavaScript.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join, relative } from "node:path";
import { root, tool } from "./tool.js";

/** The file or folder that `make` writes. That takes seconds, so it is kept under the hash of its inputs. */
function kept(extension, inputs, make) {
  const hash = createHash("sha256");
  for (const file of ["scripts/kernels.js", ...inputs]) hash.update(readFileSync(join(root, file)));
  const file = join(root, "node_modules/.cache/twinlab", `${hash.digest("hex")}.${extension}`);
  if (!existsSync(file)) {
    const fresh = `${file}.${process.pid}.${extension}`;
    make(fresh);
    // Another build may have been quicker.
    if (existsSync(file)) rmSync(fresh, { recursive: true });
    else renameSync(fresh, file);
  }
  return file;
}

/** Gives the compiled file. Whatever else the flags ask for lies beside it. */
function compile(part, entry, ownFlags, shared = []) {
  const folder = `src/${part}/assembly`;
  const flags = ["-O3", "--noAssert", "--runtime", "stub", ...ownFlags];
  const sources = readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
  const inputs = [...sources, ...shared, "node_modules/assemblyscript/package.json"];
  const compiled = kept("out", inputs, (out) =>
    tool("assemblyscript/bin/asc.js", `${folder}/${entry}`, "-o", `${out}/kernel.wasm`, ...flags),
  );
  return compiled;
}

/** A kernel as a module, which goes along into any bundle. */
function embed(compiled, file) {
  const base64 = readFileSync(join(compiled, "kernel.wasm"), "base64");
  writeFileSync(join(root, file), `export const KERNEL: string = "${base64}";\n`);
}

/** The compiler's declarations as one interface, against which tsc checks every call. */
function declareCalls(compiled, file) {
  const declarations = readFileSync(join(compiled, "kernel.d.ts"), "utf8");
  const calls = [...declarations.matchAll(/^ {2}export function (.*);$/gm)].map(([, call]) =>
    // Without the compiler's glue a record is its address, and a truth value comes back as 0 or 1.
    call.replace(/__\w+(<\w+>)?|(?<=\): )boolean/g, "number"),
  );
  const members = ["memory: { buffer: ArrayBuffer }", ...calls].map((line) => `  ${line};\n`);
  writeFileSync(join(root, file), `export interface Calls {\n${members.join("")}}\n`);
}

function replaced(text, pattern, replacement) {
  if (!pattern.test(text)) throw new Error(`What wasm2js wrote has no ${pattern}.`);
  return text.replace(pattern, replacement);
}

/** Turns wasm2js's module, which is one instance, into a function that makes instances. */
function asFactory(module) {
  let body = replaced(module, /^import .*\n/gm, "");
  body = replaced(body, /^var retasmFunc = [\s\S]*/m, "return asmFunc(imports);");
  // Its own memory.grow cannot report a failure. src/support/kernels.ts supplies one that can.
  body = replaced(
    body,
    /var newBuffer = new ArrayBuffer\(newPages << 16\);[\s\S]*?\.set\(HEAP8\);/,
    "var newBuffer = imports.growMemory(buffer, newPages * 65536);\nif (!newBuffer) return -1;",
  );
  body = replaced(body, /\(oldPages < newPages\) && \(newPages < 65536\)/, "oldPages < newPages");
  body = replaced(body, /buffer\.byteLength >> 16/, "buffer.byteLength / 65536");
  return `"use strict";\nmodule.exports = function (imports) {${body}\n};\n`;
}

function translate(compiled, part) {
  const wasm = relative(root, join(compiled, "kernel.wasm"));
  const features = ["bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"];
  const flags = ["-O2", ...features.map((name) => `--enable-${name}`)];
  const module = kept("js", [wasm, "node_modules/binaryen/package.json"], (out) =>
    tool("binaryen/bin/wasm2js", wasm, "-o", out, ...flags),
  );
  mkdirSync(join(root, `dist/src/${part}`), { recursive: true });
  writeFileSync(join(root, `dist/src/${part}/kernel.cjs`), asFactory(readFileSync(module, "utf8")));
}

export function buildKernels() {
  const neural = compile("neural", "kernel.ts", [
    ...["--enable", "simd,threads", "--importMemory", "--sharedMemory"],
    ...["--initialMemory", "1", "--maximumMemory", "32768"],
  ]);
  embed(neural, "src/neural/wasm.generated.ts");
  // The first 64 bytes stand in for a missing record. --debug keeps the names for profiles.
  const flags = ["--memoryBase", "64", "--use", "abort=", "--debug", "--bindings", "raw"];
  const compiled = compile("rete", "index.ts", flags, [
    "src/rete/layout.ts",
    "src/rete/arithmetic.ts",
  ]);
  declareCalls(compiled, "src/rete/network/calls.generated.ts");
  embed(compiled, "src/rete/network/wasm.generated.ts");
  translate(compiled, "rete");
}
