// What `twinlab/rules` costs an application: for each request, to import, and in a browser's bundle.
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { packagePath } from "../src/support/package.js";
import { npmPeer } from "./harness/peers.js";
import type { Bench, Contender, Figure, Output, Row } from "./harness/suite.js";
import { SHAPES } from "./library/requests.js";

const PEER_VERSION = "7.3.1";
const ENTRY = packagePath("dist", "rules", "index.js");

async function perRequest(bench: Bench): Promise<Figure[]> {
  const peer = npmPeer("json-rules-engine", PEER_VERSION);
  const script = packagePath("dist", "bench", "library", "contender.js");
  const figures: Figure[] = [];
  for (const shape of Object.keys(SHAPES)) {
    for (const rules of [10, 100]) {
      const sums = new Set<number>();
      const contender = (name: string, ...more: string[]): Contender => ({
        name: `${name}, ${rules} rules, ${shape}, 1000 requests`,
        command: [process.execPath, script, shape, String(rules), ...more],
        seconds: ({ stdout }: Output): number => 1000 * JSON.parse(stdout).seconds,
        check({ stdout }: Output): void {
          if (sums.add(JSON.parse(stdout).sum).size > 1) throw new Error("Other rules fired.");
        },
      });
      const [ours, theirs] = await bench.race(
        [contender("twinlab"), contender("json-rules-engine", peer)],
        3,
      );
      const value = theirs.seconds / ours.seconds;
      figures.push({
        label: `${rules} rules, ${shape}`,
        value,
        unit: "×",
        atLeast: rules < 100 ? 1 : 5,
      });
    }
  }
  return figures;
}

async function footprint(bench: Bench): Promise<Figure[]> {
  const node = (name: string, code: string): Contender => ({
    name,
    command: [process.execPath, "--input-type=module", "-e", code],
  });
  const imported = `const { compileRules } = await import(${JSON.stringify(ENTRY)});`;
  const firing = '(await compileRules("(p r (a) --> (halt)) (make a)")).session().run();';
  const [bare, loaded, fired] = await bench.race(
    [node("Node alone", ""), node("import", imported), node("first firing", imported + firing)],
    21,
  );
  const [bundle] = buildSync({
    entryPoints: [ENTRY],
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
  }).outputFiles;
  return [
    { label: "import", value: 1000 * (loaded.seconds - bare.seconds), unit: " ms", atMost: 60 },
    { label: "first firing", value: 1000 * (fired.seconds - bare.seconds), unit: " ms" },
    {
      label: "gzipped bundle",
      value: gzipSync(bundle.contents).length / 1000,
      unit: " KB",
      atMost: 150,
    },
  ];
}

export const ROWS: readonly Row[] = [
  {
    name: "requests",
    summary: `a new session for each request: the speed over json-rules-engine ${PEER_VERSION}`,
    measure: perRequest,
  },
  {
    name: "footprint",
    summary: "importing twinlab/rules, beyond Node's start",
    measure: footprint,
  },
];
