#!/usr/bin/env node
// The command's entry. Loading a hundred modules takes longer than most rule programs run, so `run`
// and `concept` come from one bundled script (scripts/bundle.js), with V8's compiled code from earlier
// runs. This file is CommonJS because starting Node's loader of ES modules is part of that time.
// The build puts the modules that it requires inside it.
const BUNDLE: string = `${__dirname}/bundle.js`;

/** Loading this module fails for a user who has no home folder. */
function findCodeFolder(): string {
  const { cachePath }: typeof import("../support/cache.js") = require("../support/cache.js");
  return cachePath("code");
}

function runBundle(): void {
  const { compileScript }: typeof import("./stored-code.js") = require("./stored-code.js");
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  const url = require("node:url").pathToFileURL(BUNDLE).href;
  const script = compileScript(BUNDLE, process.argv.slice(2), findCodeFolder);
  script.runInThisContext()(require, importModule, url);
}

if (["run", "concept"].includes(process.argv[2])) runBundle();
else import("./main.js");
