import type { ElementStore } from "./elements.js";
import { Network, type NetworkOptions } from "./network/network.js";

export type { Memories } from "./network/network.js";

/** The whole rule base on the calling thread. */
export function createMatcher(store: ElementStore, options: NetworkOptions): Network {
  return new Network(store, options);
}
