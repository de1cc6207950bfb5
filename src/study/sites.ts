// Reads the machines that a sweep names.

import { BUNDLED_MACHINES, isCalibrated, loadMachine, MACHINE_NAMES } from "../machines/load.js";
import type { Machine } from "../machines/machine.js";
import type { Overrides } from "../machines/overrides.js";
import { stripped } from "../machines/parts.js";
import { type RealMachine, realMachineNamed, THIS_COMPUTER } from "../machines/real-machines.js";
import { UsageError } from "../support/errors.js";
import { isFile } from "../support/files.js";
import type { TextOptions } from "../support/text.js";
import { type Site, type Sites, type Sweep, unlessRefused } from "./plan.js";
import { machineRecord } from "./result.js";

/** As the name of a machine, it stands for every bundled one. */
export const ALL_MACHINES = "all";

/** Only its calibration tells how many processors a launcher has. */
function sizeOf(real?: RealMachine, model?: Machine): number {
  if (real && !real.launch) return real.mostPes();
  return model?.pes ?? THIS_COMPUTER.mostPes();
}

/** It needs no workload, so a mistake here shows before any long work. */
export function resolveSites(
  { machines: typedNames, sets = [] }: Sweep,
  text: TextOptions = {},
): Sites {
  const changes = sets.filter((set) => Object.keys(set).length > 0);
  const isBuiltIn = (typed: string): boolean => MACHINE_NAMES.includes(typed.toLowerCase());
  const isAll = (typed: string): boolean => typed.toLowerCase() === ALL_MACHINES && !isFile(typed);
  const asked = typedNames.map((typed) => (isBuiltIn(typed) ? typed.toLowerCase() : typed));
  const names = new Set(asked.flatMap((typed) => (isAll(typed) ? BUNDLED_MACHINES : [typed])));
  const found: Sites = { sites: [], machines: [], refused: asked.some(isAll) ? [] : undefined };
  const taken = new Set(MACHINE_NAMES);
  for (const typed of names) {
    const real = realMachineNamed(typed);
    const onlyChangesIt = changes.length > 0 && names.size === 1;
    if (real && !isCalibrated(real) && !onlyChangesIt) {
      found.sites.push({ name: typed, real, isOriginal: false, size: sizeOf(real) });
      continue;
    }
    const model = loadMachine(typed, {}, text);
    const builtIn = isBuiltIn(typed);
    // A user's file must not pass for another machine, whatever it calls itself.
    const name = builtIn || taken.has(model.name) ? typed : model.name;
    taken.add(name);
    const record = machineRecord(model, builtIn ? undefined : typed);
    found.machines.push({ ...record, name, gainOver: stripped(model)?.phrase });
    const site = {
      name,
      real,
      model,
      size: sizeOf(real, model),
      isOriginal: builtIn,
      isOptional: !asked.includes(typed),
    };
    const changed = (set: Overrides): Site => {
      const other = loadMachine(typed, set, text);
      const size = sizeOf(real, other);
      return { ...site, model: other, size, unchanged: model, set, isOriginal: false };
    };
    found.sites.push(
      ...unlessRefused(site, found.refused, () =>
        changes.length === 0 ? [site] : changes.map(changed),
      ),
    );
  }
  if (found.sites.length === 0 && found.refused) throw new UsageError(found.refused[0].reason);
  return found;
}
