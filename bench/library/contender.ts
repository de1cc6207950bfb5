// Serves requests for a while, and prints the seconds that one took and a sum of the events.
//   contender.js SHAPE RULES [FOLDER-OF-JSON-RULES-ENGINE]
import { createRequire } from "node:module";
import type * as Library from "../../src/rules/index.js";
import { sumOf } from "../../src/support/statistics.js";
import { type Job, jobOf, type Request, type Test } from "./requests.js";

/** Gives the sum of the numbers of the rules that fired. */
type Serve = (request: Request) => number | Promise<number>;

const PREDICATES = { equal: "=", notEqual: "<>", greaterThan: ">", lessThan: "<" };
const SECONDS = 1;

function testText({ attribute, operator, value }: Test): string {
  const constants = [value].flat().map((one) => JSON.stringify(one));
  const test =
    operator === "in" ? `<< ${constants.join(" ")} >>` : `${PREDICATES[operator]} ${constants}`;
  return `^${attribute} ${test}`;
}

async function twinlab({ rules, requests }: Job): Promise<Serve> {
  // By name, so that it is the bundle that users get.
  const name = "twinlab/rules";
  const { compileRules }: typeof Library = await import(name);
  const classes = Object.entries(requests[0]);
  const ruleText = (tests: Test[], number: number): string => {
    const conditions = classes.map(
      ([fact]) =>
        `(${fact} ${tests
          .filter((test) => test.fact === fact)
          .map(testText)
          .join(" ")})`,
    );
    return `(p rule-${number} ${conditions.join(" ")} --> (make event ^number ${number + 1}))`;
  };
  const compiled = await compileRules(
    [
      ...classes.map(([fact, values]) => `(literalize ${fact} ${Object.keys(values).join(" ")})`),
      "(literalize event number)",
      ...rules.map(ruleText),
    ].join("\n"),
  );
  return (request: Request): number => {
    const session = compiled.session();
    for (const [fact, values] of Object.entries(request)) session.make(fact, values);
    session.run();
    return sumOf(session.elements("event"), ({ attributes }) => attributes.number);
  };
}

/** One engine serves all requests, with flat facts, which is its quickest use. */
function jsonRulesEngine({ rules, requests }: Job, folder: string): Serve {
  const { Engine } = createRequire(import.meta.url)(folder);
  const engine = new Engine(
    rules.map((tests, number) => ({
      conditions: {
        all: tests.map(({ fact, attribute, operator, value }) => ({
          fact: `${fact}-${attribute}`,
          operator,
          value,
        })),
      },
      event: { type: "event", params: { number: number + 1 } },
    })),
  );
  const flatten = (request: Request): object =>
    Object.fromEntries(
      Object.entries(request).flatMap(([fact, values]) =>
        Object.entries(values).map(([attribute, value]) => [`${fact}-${attribute}`, value]),
      ),
    );
  const flat = new Map(requests.map((request) => [request, flatten(request)]));
  return async (request: Request): Promise<number> => {
    const events: { params: { number: number } }[] = (await engine.run(flat.get(request))).events;
    return sumOf(events, ({ params }) => params.number);
  };
}

const [shape, count, peer] = process.argv.slice(2);
const job = jobOf(shape, Number(count));
const serve = peer ? jsonRulesEngine(job, peer) : await twinlab(job);

/** Whole rounds of the requests, for at least that long. */
async function timed(): Promise<{ seconds: number; sum: number }> {
  const start = performance.now();
  for (let rounds = 1; ; rounds++) {
    let sum = 0;
    for (const request of job.requests) sum += await serve(request);
    const seconds = (performance.now() - start) / 1000;
    if (seconds >= SECONDS) return { seconds: seconds / rounds / job.requests.length, sum };
  }
}

await timed();
console.log(JSON.stringify(await timed()));
