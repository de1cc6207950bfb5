// What `twinlab/rules` loads for a run on threads. It is apart, since it needs Node.
import type { ElementStore } from "../rete/elements.js";
import type { Matcher } from "../rete/matcher.js";
import { openMatcher } from "../rete/open.js";

export interface Threads {
  matcher: Matcher;
  close(): Promise<void>;
}

export function openThreads(
  store: ElementStore,
  threads: number,
  tokenLimit: number | undefined,
): Promise<Threads> {
  return openMatcher(store, { memories: "hashed", threads, tokenLimit });
}
