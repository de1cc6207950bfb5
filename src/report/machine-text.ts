// Machines as tables for a terminal.
import { isCalibrated } from "../machines/load.js";
import { type Machine, STATUSES } from "../machines/machine.js";
import { broadcastSeconds, messageSeconds } from "../machines/message-times.js";
import { kindOf, routinesOf } from "../machines/parts.js";
import { OPERATIONS, SHARING_OPERATIONS } from "../machines/port.js";
import type { Listing, Routines } from "../machines/processors/processor.js";
import { REAL_MACHINES } from "../machines/real-machines.js";
import { formatTable, wrapText } from "../support/text-table.js";
import { groupBy } from "./curves.js";

const SAMPLE_WORDS = 8;

export function machineList(machines: readonly Machine[]): string {
  const rows = groupBy(machines, kindOf)
    .flat()
    .map((machine) => {
      const { name, pes, network, schemes, description } = machine;
      return [name, kindOf(machine), pes, network, schemes.rules, description];
    });
  const unmodelled = REAL_MACHINES.filter((real) => !isCalibrated(real)).map(
    ({ name, phrase }) => `${name} is ${phrase}. The first study on it makes its model.\n`,
  );
  const table = formatTable(
    ["machine", "kind", "PEs", "network", "rule scheme", "what it is"],
    rows,
  );
  return `${table}\n${unmodelled.join("")}To see a machine's numbers and their sources: twinlab machines presto\n`;
}

export function timeTable(machine: Machine): string {
  const { pes, seconds } = machine;
  const priced = OPERATIONS.filter((one) => seconds[one] > 0 || !SHARING_OPERATIONS.includes(one));
  const times: [string, number][] = priced.map((operation) => [operation, seconds[operation]]);
  times.push(
    [`message of ${SAMPLE_WORDS} words to a neighbour`, messageSeconds(machine, SAMPLE_WORDS)],
    [`broadcast of ${SAMPLE_WORDS} words`, broadcastSeconds(machine, SAMPLE_WORDS, pes)],
  );
  const rows = times.map(([what, time]) => [what, Number((time * 1e6).toPrecision(4))]);
  return formatTable(["what follows from them", "µs"], rows);
}

function listingText({ title, head, rows }: Listing): string {
  return wrapText(title) + formatTable(head, rows);
}

export function routinesText({ summary, listings }: Routines): string {
  return [summary, ...listings].map(listingText).join("\n");
}

export function machineText(machine: Machine): string {
  const { name, description, network, lockStep, schemes, numbers } = machine;
  const entries = Object.entries(numbers);
  const rows = entries.map(([key, { value, unit, status, source }]) => {
    return [key, value, unit, status, source];
  });
  const tally = STATUSES.map((wanted) => {
    return `${entries.filter(([, { status }]) => status === wanted).length} ${wanted}`;
  });
  const defaults = Object.entries(schemes).map(([family, scheme]) => `${scheme} for ${family}`);
  const routines = routinesOf(machine);
  const heading = [
    description ? `${name}: ${description}` : name,
    `Network: ${network}${lockStep ? ", all PEs in lock-step" : ""}`,
    ...(defaults.length > 0 ? [`Default schemes: ${defaults.join(", ")}`] : []),
    `Numbers: ${tally.join(", ")}`,
  ];
  return [
    heading.map((line) => wrapText(line, "  ")).join(""),
    formatTable(["number", "value", "unit", "status", "source or reason"], rows),
    ...(routines ? [`${listingText(routines.summary)}--routines lists their code.\n`] : []),
    timeTable(machine),
  ].join("\n");
}
