#!/usr/bin/env node
// The command's entry. Loading a hundred modules takes longer than most rule programs run, so `run`
// and `concept` come from one bundled script (scripts/bundle.js), with V8's compiled code from earlier
// runs. This file is CommonJS because starting Node's loader of ES modules is part of that time.
const BUNDLE: string = `${__dirname}/bundle.js`;

function runBundle(): void {
  // An ES module, which the build puts inside this file.
  const { compileScript }: typeof import("./stored-code.js") = require("./stored-code.js");
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  const url = require("node:url").pathToFileURL(BUNDLE).href;
  compileScript(BUNDLE, process.argv.slice(2)).runInThisContext()(require, importModule, url);
}

if (["run", "concept"].includes(process.argv[2])) runBundle();
else import("./main.js");
