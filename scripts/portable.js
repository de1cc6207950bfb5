// Bundles `twinlab/rules`, which must run anywhere, as one ES module and one CommonJS module.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { inlineNumbers, licenceOf } from "./bundle.js";

/** Takes each x.portable.ts in place of its x.ts, and supplies the kernel that needs no WebAssembly. */
export function portable(root) {
  return {
    name: "portable",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
        const other = join(resolveDir, path.replace(/\.js$/, ".portable.ts"));
        return existsSync(other) ? { path: other } : undefined;
      });
      onResolve({ filter: /^twinlab:translated-kernel$/ }, () => ({
        path: "translated",
        namespace: "kernel",
      }));
      onLoad({ filter: /./, namespace: "kernel" }, async () => {
        const entryPoints = [join(root, "dist/src/rete/kernel.cjs")];
        const { outputFiles } = await build({ entryPoints, write: false, minify: true });
        return { contents: outputFiles[0].text };
      });
    },
  };
}

/** TypeScript takes declarations for CommonJS only if the nearest package.json says so. */
function copyDeclarations(entry, from, to) {
  const files = new Set([entry]);
  for (const file of files) {
    cpSync(file, join(to, relative(from, file)));
    for (const [, path] of readFileSync(file, "utf8").matchAll(
      /(?:from |import\()"(\.[^"]+)\.js"/g,
    )) {
      files.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  writeFileSync(join(to, "package.json"), '{ "type": "commonjs" }\n');
}

export async function bundleRules(root) {
  const folder = join(root, "dist/rules");
  const licence = `/*! It includes ${licenceOf(root, "fastest-levenshtein")}*/`;
  for (const [format, file] of [
    ["esm", "index.js"],
    ["cjs", "index.cjs"],
  ]) {
    await build({
      entryPoints: [join(root, "src/rules/index.ts")],
      outfile: join(folder, file),
      absWorkingDir: root,
      bundle: true,
      // So that an import of one of Node's modules fails the build.
      platform: "browser",
      format,
      minifySyntax: true,
      footer: { js: licence },
      plugins: [portable(root), inlineNumbers],
    });
  }
  const compiled = join(root, "dist/src");
  copyDeclarations(join(compiled, "rules/index.d.ts"), compiled, join(folder, "commonjs"));
}
