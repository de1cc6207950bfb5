// A user's program. .ci/check-package compiles it against an installed twinlab, and runs it.
import { createConceptBase, createRuleEngine, InputError, trainNet } from "twinlab";
import { compileRules } from "twinlab/rules";
import { loadMachine, runStudy } from "twinlab/studies";

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`${what} does not work when twinlab is installed.`);
}

const engine = createRuleEngine();
engine.load("(literalize n value) (p double (n ^value <v>) --> (write (compute 2 * <v>)))");
interface Amount {
  value: number;
}
const amount: Amount = { value: 21 };
engine.make("n", amount);
check("A rule base", engine.run().output.trim() === "42");

const session = (await compileRules("(p r (go) --> (write Done)) (make go)")).session();
check("A session", (await session.runAsync({ threads: 2 })).output === "Done ");

const inputs = Array.from({ length: 100 }, (_, row) => [row % 2, row / 100]);
const labels = inputs.map(([odd]) => odd === 1);
const { accuracy } = await trainNet({ inputs, labels }, { epochs: 100, threads: 2 });
check("Training on threads", accuracy === 1);

const base = createConceptBase([
  { concept: "horse", category: "animal", weight: 3 },
  { concept: "horse", category: "vehicle", weight: 4 },
  { concept: "car", category: "vehicle", weight: 1 },
]);
check("A concept base", Math.abs(base.compare("horse", "car") - 0.8) < 1e-6);

const free = loadMachine("presto", { "communication.scale": 0 });
const { points } = await runStudy("backprop:32", { machines: [free], pes: [4] });
check("A study", (points[0].simulated ?? 0) > 3.5);

const refusal = await trainNet("mnist").catch((error: unknown) => error);
check("The hint for MNIST", refusal instanceof InputError && /npm install/.test(refusal.message));

// @ts-expect-error A date is no value of createRuleEngine's.
((): number => engine.make("n", { value: new Date() })) satisfies unknown;
// @ts-expect-error This would compile if the types had been lost.
engine.run satisfies string;
