import { resolve } from "node:path";
import envPaths from "env-paths";

/** A path in the user's cache folder, or in the folder that TWINLAB_CACHE names. */
export function cachePath(...parts: string[]): string {
  return resolve(process.env.TWINLAB_CACHE || envPaths("twinlab", { suffix: "" }).cache, ...parts);
}
