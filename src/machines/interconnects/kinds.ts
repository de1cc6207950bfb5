import { BUS } from "./bus.js";
import { CLUSTERS } from "./clusters.js";
import type { InterconnectKind } from "./interconnect.js";
import { SIMD_MESH } from "./mesh.js";
import { OMEGA } from "./omega.js";
import { SHARED_MEMORY } from "./shared-memory.js";
import { SWITCH } from "./switch.js";
import { TORUS } from "./torus.js";

/** By the name that a machine file gives as its `network`. */
export const INTERCONNECTS: Readonly<Record<string, InterconnectKind>> = {
  bus: BUS,
  omega: OMEGA,
  clusters: CLUSTERS,
  torus: TORUS,
  switch: SWITCH,
  "shared-memory": SHARED_MEMORY,
  "simd-mesh": SIMD_MESH,
};
