import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives a run of the tests a cache folder of its own, so that the user's stays untouched. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-cache-"));
  process.env.TWINLAB_CACHE = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
