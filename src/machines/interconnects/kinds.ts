import { MESSAGE_NUMBERS, type NumberRules, PROCESSOR_NUMBERS } from "../numbers.js";
import { BUS_NUMBERS, Bus } from "./bus.js";
import { CLUSTER_NUMBERS, Clusters } from "./clusters.js";
import type { Fabric, Interconnect } from "./interconnect.js";
import { MESH_NUMBERS } from "./mesh.js";
import { OMEGA_NUMBERS, Omega } from "./omega.js";
import { SHARED_MEMORY_NUMBERS, SharedMemory } from "./shared-memory.js";
import { SWITCH_NUMBERS, Switch } from "./switch.js";
import { TORUS_NUMBERS, Torus } from "./torus.js";

interface InterconnectEntry {
  readonly numbers: NumberRules;
  readonly Model: new (fabric: Fabric) => Interconnect;
}

/** The networks that join independent PEs. */
export const INTERCONNECTS = {
  bus: { numbers: BUS_NUMBERS, Model: Bus },
  omega: { numbers: OMEGA_NUMBERS, Model: Omega },
  clusters: { numbers: CLUSTER_NUMBERS, Model: Clusters },
  torus: { numbers: TORUS_NUMBERS, Model: Torus },
  switch: { numbers: SWITCH_NUMBERS, Model: Switch },
  "shared-memory": { numbers: SHARED_MEMORY_NUMBERS, Model: SharedMemory },
} satisfies Record<string, InterconnectEntry>;

/** The network of a machine whose PEs run in lock-step. */
export const LOCK_STEP_INTERCONNECT = "simd-mesh";

export type MessageInterconnectKind = keyof typeof INTERCONNECTS;
export type InterconnectKind = MessageInterconnectKind | typeof LOCK_STEP_INTERCONNECT;

export const INTERCONNECT_KINDS = [
  ...Object.keys(INTERCONNECTS),
  LOCK_STEP_INTERCONNECT,
] as InterconnectKind[];

/** Every number that a machine with this kind of network has. */
export function numberRules(kind: InterconnectKind): NumberRules {
  if (kind === LOCK_STEP_INTERCONNECT) return { ...PROCESSOR_NUMBERS, ...MESH_NUMBERS };
  return { ...PROCESSOR_NUMBERS, ...MESSAGE_NUMBERS, ...INTERCONNECTS[kind].numbers };
}
