// Builds the page of `twinlab lab` in dist/lab.
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { inlineNumbers, licenceOf } from "./bundle.js";
import { portable } from "./portable.js";

function packagesIn({ metafile }) {
  const paths = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return paths.flatMap(
    (path) =>
      /^.*?node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/
        .exec(path)?.[0]
        .replace(/^.*?node_modules\//, "") ?? [],
  );
}

export async function bundleLab(root) {
  const outdir = join(root, "dist/lab");
  const source = (path) => join(root, "src/lab", path);
  const common = {
    outdir,
    absWorkingDir: root,
    bundle: true,
    splitting: true,
    platform: "browser",
    format: "esm",
    minify: true,
    legalComments: "none",
    metafile: true,
    chunkNames: "part-[hash]",
  };
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: { page: source("page/main.ts"), lab: source("page/lab.css") },
    }),
    build({
      ...common,
      entryPoints: { worker: source("worker/main.ts") },
      inject: [source("worker/buffer.ts")],
      plugins: [portable(root), inlineNumbers],
    }),
  ]);
  cpSync(source("page/index.html"), join(outdir, "index.html"));
  const packages = [...new Set(results.flatMap(packagesIn))].sort();
  const { labData } = await import(pathToFileURL(join(root, "dist/src/lab/examples.js")).href);
  const files = (await labData()).set(
    "licences.txt",
    packages.map((name) => licenceOf(root, name)).join("\n\n"),
  );
  for (const [name, text] of files) {
    mkdirSync(dirname(join(outdir, name)), { recursive: true });
    writeFileSync(join(outdir, name), text);
  }
}
