// Other code reads an entry's facts and never tests its name, so a copy under another name gives
// the same figures. After adding one, write `twinlab machines --schema` to
// machines/machine.schema.json.
import { CONTENDED_MEMORIES } from "../shared-memory/kinds.js";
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
  ...CONTENDED_MEMORIES,
};
