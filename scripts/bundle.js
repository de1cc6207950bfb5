// Bundles the quick commands into one script, which src/cli/twinlab.cts loads.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** The commands that often have less to do than to load. */
const COMMANDS = ["./run.js", "./concept.js"];

/** The packages that every run needs, or that cannot be required. Others are loaded on demand. */
const INSIDE = ["commander", "fastest-levenshtein", "env-paths", "is-safe-filename"];

const chooseContents = {
  name: "choose-contents",
  setup({ onResolve, onLoad }) {
    // Commander loads this for subcommands that are programs of their own. We have none.
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    onResolve({ filter: /./ }, ({ path, importer }) => {
      const isOtherCommand = /cli[\\/]commands\.ts$/.test(importer) && !COMMANDS.includes(path);
      const isOtherPackage = /^[\w@]/.test(path) && importer !== "" && !INSIDE.includes(path);
      return isOtherCommand || isOtherPackage ? { path, external: true } : undefined;
    });
  },
};

/** A module's constant that is a plain number. */
const NUMBER = /^(export )?const ([A-Z_]+)(?:: \w+)? = (-?[\d_]+);$/gm;

/**
 * In a bundle a module's constants become variables, which V8 must load and check at every use.
 * esbuild puts their values in place only if their module holds nothing else, so each gets its own.
 */
export const inlineNumbers = {
  name: "inline-numbers",
  setup({ onResolve, onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: "ts",
      contents: readFileSync(path, "utf8").replace(NUMBER, (_, isExported, name, value) => {
        const imported = `import { value as ${name} } from "=${value}";`;
        return isExported ? `${imported} export { ${name} };` : imported;
      }),
    }));
    onResolve({ filter: /^=/ }, ({ path }) => ({ path, namespace: "number" }));
    onLoad({ filter: /./, namespace: "number" }, ({ path }) => ({
      contents: `export const value ${path};`,
    }));
  },
};

export function licenceOf(root, name) {
  const folder = join(root, "node_modules", name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
}

/** What a worker thread loads to match rules. As one file it starts sooner. */
async function bundleFollower(root) {
  const entryPoints = [join(root, "src/rete/parallel/leader-cycle.ts")];
  const outfile = join(root, "dist/src/rete/parallel/follower.js");
  await build({
    entryPoints,
    outfile,
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    format: "esm",
    minifySyntax: true,
    plugins: [inlineNumbers],
  });
}

/** The command's entry, as one CommonJS file. */
async function bundleEntry(root) {
  const folder = join(root, "dist/src/cli");
  const outfile = join(folder, "twinlab.cjs");
  await build({
    entryPoints: [outfile],
    outfile,
    allowOverwrite: true,
    absWorkingDir: root,
    bundle: true,
    external: ["./main.js"],
    platform: "node",
    format: "cjs",
  });
  chmodSync(outfile, 0o755);
}

export async function bundle(root) {
  await bundleFollower(root);
  const folder = join(root, "dist/src/cli");
  const { outputFiles } = await build({
    entryPoints: [join(root, "src/cli/main.ts")],
    absWorkingDir: root,
    bundle: true,
    write: false,
    platform: "node",
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    define: { "import.meta.url": "bundleUrl" },
    plugins: [inlineNumbers, chooseContents],
  });
  // A script made from stored code cannot import by itself.
  const body = outputFiles[0].text.replace(/\bimport\(/g, "importModule(");
  const script = `(function (require, importModule, bundleUrl) {"use strict";${body}\n})`;
  // Text that is all ASCII is read faster, and takes half the memory.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(join(folder, "bundle.js"), script.replace(/[\u0080-\uffff]/g, escaped));
  const licences = INSIDE.map((name) => licenceOf(root, name));
  writeFileSync(join(folder, "bundle.licences.txt"), licences.join("\n\n"));
  await bundleEntry(root);
}
