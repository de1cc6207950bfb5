// The timed process for nools: node nools-runner.js JOB.json
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { NoolsJob } from "./nools.js";

interface Flow {
  getDefined(type: string): new (values: object) => object;
  getSession(...facts: object[]): { match(): PromiseLike<void> };
}

interface Nools {
  compile(source: string, options: { name: string; scope: object }): Flow;
}

const job: NoolsJob = JSON.parse(readFileSync(process.argv[2], "utf8"));
const nools: Nools = createRequire(import.meta.url)(job.folder);

let output = "";
let firings = 0;
const scope = {
  print(text: string): void {
    output += text;
  },
  fired(): void {
    firings++;
  },
};
const flow = nools.compile(job.rules, { name: "benchmark", scope });
const facts = job.facts.map(({ type, values }) => new (flow.getDefined(type))(values));
await flow.getSession(...facts).match();
console.log(`${output}${firings} rules fired`);
