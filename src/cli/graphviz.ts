// Graphviz is WebAssembly, for whose memory V8 reserves more than `ulimit -v` usually allows. A flag
// of Node stops that, but only in a new process.
import { spawnSync } from "node:child_process";
import { isAddressSpaceLimited, outOfMemory } from "../support/address-space.js";

const FLAG = "--disable-wasm-trap-handler";
const CHILD = `
  const { renderHere } = await import(${JSON.stringify(import.meta.url)});
  const { text } = await import("node:stream/consumers");
  process.stdout.write(await renderHere(await text(process.stdin)));`;

export async function renderHere(dot: string): Promise<string> {
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(dot, { format: "svg" });
}

export async function renderSvg(dot: string): Promise<string> {
  if (!isAddressSpaceLimited()) return renderHere(dot);
  const flags = process.allowedNodeEnvironmentFlags.has(FLAG) ? [FLAG] : [];
  const { status, stdout } = spawnSync(
    process.execPath,
    [...flags, "--input-type=module", "--eval", CHILD],
    { input: dot, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY },
  );
  if (status === 0) return stdout;
  throw outOfMemory("Graphviz", `DOT in place of SVG${flags.length ? "" : ", or the latest Node"}`);
}
