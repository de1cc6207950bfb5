// threaded.ts for a browser.
import { UsageError } from "../../support/errors.js";
import type * as Threaded from "./threaded.js";

function refuse(): never {
  throw new UsageError("Threads need Node.");
}

export const openOnThreads: typeof Threaded.openOnThreads = refuse;
export const openAdaptive: typeof Threaded.openAdaptive = refuse;
