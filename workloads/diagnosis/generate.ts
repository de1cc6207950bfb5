import { Random } from "../../src/support/random.js";
import { listOf, make, type Problem } from "../workload.js";
import { checkFindings, type Inference, type Machine } from "./check.js";

const FAULTS = 160;
const SENSORS = 30;
const LEVELS = ["low", "normal", "high"];

const HEADING = `; Diagnoses machines from their sensors, by forward chaining. Three rules for each fault find its
; symptoms, and a fourth draws the conclusion.

(literalize machine id hours)
(literalize reading machine sensor level)
(literalize replaced machine part)
(literalize finding machine name)
`;

/** The rules for a fault that shows as these levels. */
function inferencesFor(fault: number, profile: string[], random: Random): Inference[] {
  const inference = (name: string, needs: string[], sensors: number): Inference => ({
    name,
    needs,
    levels: random.shuffle([...profile.entries()]).slice(0, sensors),
    hours: 100 * random.below(20),
    unless: random.below(20),
  });
  const symptoms = ["a", "b", "c"].map((letter) => `symptom-${fault}${letter}`);
  return [
    ...symptoms.map((name) => inference(name, [], 7)),
    inference(`fault-${fault}`, symptoms, 4),
  ];
}

function rule({ name, needs, levels, hours, unless }: Inference): string {
  const conditions = [
    `(machine ^id <m> ^hours >= ${hours})`,
    ...needs.map((need) => `(finding ^machine <m> ^name ${need})`),
    ...levels.map(([sensor, level]) => `(reading ^machine <m> ^sensor s${sensor} ^level ${level})`),
    `- (replaced ^machine <m> ^part p${unless})`,
    `- (finding ^machine <m> ^name ${name})`,
  ];
  return `
(p find-${name}
  ${conditions.join("\n  ")}
  -->
  (make finding ^machine <m> ^name ${name})
  (write finding <m> ${name} (crlf)))
`;
}

/** Each machine has one fault, and one reading in twenty is noise. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  const anyLevel = (): string => LEVELS[random.below(LEVELS.length)];
  const profiles = listOf(FAULTS, () => listOf(SENSORS, anyLevel));
  const inferences = profiles.flatMap((profile, fault) => inferencesFor(fault, profile, random));
  const machines = listOf(
    size,
    (): Machine => ({
      hours: random.below(10_000),
      levels: profiles[random.below(FAULTS)].map((level) =>
        random.below(20) ? level : anyLevel(),
      ),
      replaced: random.below(20),
    }),
  );
  return {
    rules: HEADING + inferences.map(rule).join(""),
    data: machines.flatMap(({ hours, levels, replaced }, machine) => [
      make("machine", { id: machine, hours }),
      make("replaced", { machine, part: `p${replaced}` }),
      ...levels.map((level, sensor) => make("reading", { machine, sensor: `s${sensor}`, level })),
    ]),
    check: (lines: string[][]): string | undefined => checkFindings(inferences, machines, lines),
  };
}
