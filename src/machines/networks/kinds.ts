import { MESSAGE_NUMBERS, type NumberRules, PROCESSOR_NUMBERS } from "../numbers.js";
import { BUS_NUMBERS, Bus } from "./bus.js";
import { CLUSTER_NUMBERS, Clusters } from "./clusters.js";
import { MESH_NUMBERS } from "./mesh.js";
import type { Fabric, Network } from "./network.js";
import { OMEGA_NUMBERS, Omega } from "./omega.js";
import { SHARED_MEMORY_NUMBERS, SharedMemory } from "./shared-memory.js";
import { SWITCH_NUMBERS, Switch } from "./switch.js";
import { TORUS_NUMBERS, Torus } from "./torus.js";

interface NetworkEntry {
  readonly numbers: NumberRules;
  readonly Model: new (fabric: Fabric) => Network;
}

/** The networks that join independent PEs. */
export const NETWORKS = {
  bus: { numbers: BUS_NUMBERS, Model: Bus },
  omega: { numbers: OMEGA_NUMBERS, Model: Omega },
  clusters: { numbers: CLUSTER_NUMBERS, Model: Clusters },
  torus: { numbers: TORUS_NUMBERS, Model: Torus },
  switch: { numbers: SWITCH_NUMBERS, Model: Switch },
  "shared-memory": { numbers: SHARED_MEMORY_NUMBERS, Model: SharedMemory },
} satisfies Record<string, NetworkEntry>;

/** The network of a machine whose PEs run in lock-step. */
export const LOCK_STEP_NETWORK = "simd-mesh";

export type MessageNetworkKind = keyof typeof NETWORKS;
export type NetworkKind = MessageNetworkKind | typeof LOCK_STEP_NETWORK;

export const NETWORK_KINDS = [...Object.keys(NETWORKS), LOCK_STEP_NETWORK] as NetworkKind[];

/** Every number that a machine with this kind of network has. */
export function numberRules(kind: NetworkKind): NumberRules {
  if (kind === LOCK_STEP_NETWORK) return { ...PROCESSOR_NUMBERS, ...MESH_NUMBERS };
  return { ...PROCESSOR_NUMBERS, ...MESSAGE_NUMBERS, ...NETWORKS[kind].numbers };
}
