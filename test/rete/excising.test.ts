import { describe, expect, test } from "vitest";
import { loadMachine } from "../../src/machines/load.js";
import { ElementStore } from "../../src/rete/elements.js";
import { openMatcher } from "../../src/rete/open.js";
import { SCHEMES } from "../../src/rete/schemes.js";
import { run, start } from "../ops5/support.js";

const presto = loadMachine("presto");

async function runOn(where, text) {
  const store = new ElementStore();
  const open = await openMatcher(store, { memories: "hashed", ...where });
  const { engine, result } = start(text, { store, matcher: open.matcher });
  await engine.finish().finally(open.close);
  return { output: result().output, report: open.report() };
}

/** Leaves the code of 99.5 free for the next new fraction. */
const CHURN = `(literalize item v) (literalize churn n x)
  (p old (item ^v < 99.5) (never) --> (halt))
  (p churn (churn ^n { <n> > 0 }) --> (modify 1 ^n (compute <n> - 1) ^x (genatom)))
  (make item ^v 50) (excise old) (make churn ^n 9000) (run)`;

describe.each([
  ["one thread", {}],
  ["two threads", { threads: 2, copies: 2 }],
  ...Object.keys(SCHEMES).map((scheme) => [
    `${scheme} on Presto`,
    { machine: presto, pes: 2, scheme },
  ]),
])("on %s", (_, where) => {
  test("an excised rule's constant means nothing to later rules and elements", async () => {
    const { output } = await runOn(
      where,
      `${CHURN} (p new (item ^v { <v> < 1.5 }) --> (write <v> is below 1.5 (crlf)))
      (make other 0.25) (remove 1) (make item ^v 70) (make item ^v 1) (run)`,
    );
    expect(output).toBe("1 IS BELOW 1.5");
  });
});

test("keyed's router forgets an excised rule", async () => {
  const where = { machine: presto, pes: 5, scheme: "keyed" };
  const { output } = await runOn(where, `${CHURN} (make other 0.25) (remove 1) (run) (write done)`);
  expect(output).toBe("DONE");
});

const alarms = (count) => `(literalize quote id price) (literalize desk next)
  (p set (desk ^next { <k> < ${count} }) --> (remove 1) (bind <name>) (bind <low> (compute <k> + 0.5))
    (build \\\\ <name> (quote ^id << 0 \\\\ <name> >> ^price { <p> > \\\\ <low> })
      (quote ^id 1 ^price <q>) - (quote ^id \\\\ <name> ^price <q>)
      --> (modify 1 ^price (compute <p> + 1)) (make desk ^next <p>) (excise \\\\ <name>)))
  ${Array.from({ length: 50 }, (_, id) => `(make quote ^id ${id} ^price 1)`).join(" ")}
  (make desk ^next 0)`;

test.each([false, true])(
  "rules that come and go leave nothing behind (eager: %s)",
  async (eager) => {
    const after = async (count) => {
      const store = new ElementStore();
      const { matcher } = await openMatcher(store, { memories: "hashed", eager });
      expect(run(alarms(count), { store, matcher, sweepEvery: 16 }).firings).toHaveLength(
        2 * count,
      );
      return { bytes: matcher.bytesTaken(), nodes: matcher.builder.nodes.size, ...matcher.work };
    };
    const [few, many] = [await after(200), await after(1000)];
    expect([many.bytes, many.nodes]).toEqual([few.bytes, 1]);
    expect(many.test).toBeLessThanOrEqual(5 * few.test);
    expect(many.token).toBeLessThanOrEqual(5 * few.token);
  },
);

test("a rule that comes late sees just its own elements, by any of many keys", () => {
  const fields = Array.from({ length: 12 }, (_, at) => at + 2);
  const makes = Array.from(
    { length: 60 },
    (_, n) => `(make n ${fields.map((f) => n % f).join(" ")})`,
  );
  const rules = [...fields, ...fields].map(
    (f, at) => `(p r${at} (n ^${f} ${at < 12 ? 0 : 1}) --> (write ${f})) (run) (write (crlf))`,
  );
  const lines = run(`${makes.join(" ")} (run) ${rules.join(" ")}`).output.split("\n");
  expect(lines.map((line) => line.split(" ").length)).toEqual(
    [0, 1].flatMap((rest) => fields.map((f) => Math.ceil((60 - rest) / f))),
  );
});
