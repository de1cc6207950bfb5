import { loadMachine } from "../../../src/machines/load.js";
import {
  CROSSBAR,
  HELD_BUS,
  MEMORY_BUS,
  REPLICATED,
} from "../../../src/machines/shared-memory/designs.js";

const DESIGNS = { ace: MEMORY_BUS, "multi-read": REPLICATED, pps1: CROSSBAR, pie2: HELD_BUS };

export const NAMES = Object.keys(DESIGNS);

export const layoutOf = (name, set = {}) => DESIGNS[name].layout(loadMachine(name, set).numbers);
