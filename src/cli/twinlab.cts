#!/usr/bin/env node
// The command's entry. Loading a hundred modules takes longer than most rule programs run, so `run`
// and `concept` come from one bundled script with V8's compiled code stored beside it (scripts/bundle.js). This
// file is CommonJS because starting Node's loader of ES modules is part of that time.
const fs: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");

const BUNDLE: string = `${__dirname}/bundle.js`;
const COMPILED: string = `${__dirname}/bundle.v8`;

function runBundle(): void {
  const cachedData = fs.existsSync(COMPILED) ? fs.readFileSync(COMPILED) : undefined;
  // Another release of V8 turns the stored code down, and compiles the source as usual.
  const script = new vm.Script(fs.readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
  if (process.env.TWINLAB_STORE_COMPILED) {
    process.on("exit", () => fs.writeFileSync(COMPILED, script.createCachedData()));
  }
  const importModule = (specifier: string): Promise<unknown> => import(specifier);
  const url = require("node:url").pathToFileURL(BUNDLE).href;
  script.runInThisContext()(require, importModule, url);
}

if (["run", "concept"].includes(process.argv[2])) runBundle();
else import("./main.js");
