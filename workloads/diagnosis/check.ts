import { compareLines } from "../workload.js";

export interface Machine {
  hours: number;
  /** By sensor. */
  levels: string[];
  replaced: number;
}

/** What one rule concludes, and from what. */
export interface Inference {
  name: string;
  /** Findings that earlier inferences make. */
  needs: string[];
  levels: [sensor: number, level: string][];
  hours: number;
  /** The part whose replacement rules it out. */
  unless: number;
}

/** Checks lines of "finding MACHINE NAME" by trying every inference on every machine. */
export function checkFindings(
  inferences: Inference[],
  machines: Machine[],
  lines: string[][],
): string | undefined {
  const findings = machines.flatMap((machine, id) => {
    const found: string[] = [];
    for (const { name, needs, levels, hours, unless } of inferences) {
      if (machine.hours < hours || machine.replaced === unless) continue;
      if (!levels.every(([sensor, level]) => machine.levels[sensor] === level)) continue;
      if (needs.every((need) => found.includes(need))) found.push(name);
    }
    return found.map((name) => [id, name]);
  });
  return compareLines("finding", findings, lines);
}
