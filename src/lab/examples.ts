// The files that the page fetches. The build calls this, so that the page need not read machines or
// generate data.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { WorkloadEntry } from "../../workloads/catalogue.js";
import { loadWorkload, WORKLOADS, type Workload } from "../../workloads/index.js";
import { BUNDLED_MACHINES, loadMachine } from "../machines/load.js";
import { searchRefusal } from "../machines/machine.js";
import { partitioningSchemes, RULE_SEARCHES, SCHEMES } from "../rete/schemes.js";
import { resolveSites } from "../study/sites.js";
import { packagePath, packageVersion } from "../support/package.js";
import {
  CATALOGUE_FILE,
  type Catalogue,
  exampleFile,
  functionsFile,
  MACHINES_FILE,
  type Work,
} from "./work.js";

/** In examples/. The page opens on the first. */
const SMALL_EXAMPLES = [
  { name: "lending", summary: "a library lends its books" },
  { name: "guess", summary: "asks you questions, to find your number" },
];

/** Small enough to step through, and to sweep in seconds. */
function teachingName({ name, size, benchmark }: WorkloadEntry): string {
  if (typeof size === "number") return name;
  return `${name}:${Math.min(size.usual, 2 * (benchmark?.small ?? 100))}`;
}

export async function labData(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const examples = [...SMALL_EXAMPLES];
  for (const { name } of SMALL_EXAMPLES) {
    const text = readFileSync(packagePath("examples", `${name}.ops`), "utf8");
    const work: Work = {
      title: name,
      files: [{ name: `${name}.ops`, text, kind: "rules" }],
      options: {},
    };
    files.set(exampleFile(name), JSON.stringify(work));
  }
  for (const entry of WORKLOADS) {
    const {
      name,
      sources,
      functions: path,
    } = (await loadWorkload(teachingName(entry))) as Workload;
    const functions =
      path === undefined
        ? undefined
        : { name: basename(path).replace(/\.js$/, ".mjs"), example: name };
    const work: Work = {
      title: name,
      files: sources.map((source) => ({ ...source, kind: "rules" })),
      options: {},
      functions,
      bundled: name,
    };
    files.set(exampleFile(name), JSON.stringify(work));
    if (path && functions) files.set(functionsFile(functions), readFileSync(path, "utf8"));
    examples.push({ name, summary: entry.summary });
  }
  const sites = resolveSites({ machines: BUNDLED_MACHINES });
  const catalogue: Catalogue = {
    version: packageVersion(),
    examples,
    machines: sites.machines
      .filter(({ name }) => !searchRefusal(loadMachine(name), RULE_SEARCHES))
      .map(({ name, description }) => ({ name, description })),
    schemes: Object.keys(SCHEMES),
    partitions: partitioningSchemes(),
  };
  files.set(MACHINES_FILE, JSON.stringify(sites));
  return files.set(CATALOGUE_FILE, JSON.stringify(catalogue));
}
