import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeHostFile } from "../../src/machines/host-file.js";
import { COMPUTER, COSTS } from "./host.js";

/** Gives a run of the tests its own cache and model of this computer, so that the user's stay untouched. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "twinlab-cache-"));
  process.env.TWINLAB_CACHE = folder;
  process.env.TWINLAB_HOST_FILE = join(folder, "host.json");
  // Node would read these certificates at each of a thousand starts, and no test uses a network.
  delete process.env.NODE_EXTRA_CA_CERTS;
  writeHostFile(process.env.TWINLAB_HOST_FILE, COMPUTER, COSTS);
  return () => rmSync(folder, { recursive: true, force: true });
}
