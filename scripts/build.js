// Builds dist/. Plain JavaScript, because it runs before anything is compiled.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "./bundle.js";
import { buildKernels } from "./kernels.js";
import { bundleLab } from "./lab.js";
import { bundleRules } from "./portable.js";
import { root, tool } from "./tool.js";

rmSync(join(root, "dist"), { recursive: true, force: true });
buildKernels();
// Not bin/tsc: early releases of Node 20 refuse an ES module that has no extension.
tool("typescript/lib/tsc.js");
await bundle(root);
await bundleRules(root);
await bundleLab(root);
// Last, so that setup.js can tell a whole build from one that was stopped.
writeFileSync(join(root, "dist/.built"), "");
