// What npm runs before it packs or links twinlab, or installs it from git.
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  realpathSync,
  rmSync,
  unlinkSync,
} from "node:fs";
import { join } from "node:path";
import { installDependencies } from "./install.js";
import { root } from "./tool.js";

/**
 * To build a package from git, npm runs `npm install` in a temporary clone. Under `npm install -g`
 * that is global too: it installs no tools, and puts a link to the clone in place of the folder that
 * is being filled. This gives that link, if so.
 */
function strayLink() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global_prefix: prefix } = process.env;
  if (!fromGit || !prefix) return undefined;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/twinlab");
  const isLink = existsSync(link) && lstatSync(link).isSymbolicLink();
  return isLink && realpathSync(link) === realpathSync(root) ? link : undefined;
}

/** Puts back the dependencies that were lost with the folder. npm adds twinlab itself afterwards. */
function refill(folder) {
  const files = ["package.json", "package-lock.json"];
  for (const file of files) copyFileSync(join(root, file), join(folder, file));
  installDependencies(folder, "--omit=dev --include=prod");
  for (const file of files) rmSync(join(folder, file));
}

const destination = strayLink();
if (destination) {
  unlinkSync(destination);
  mkdirSync(destination, { recursive: true });
}
if (!existsSync(join(root, "node_modules/typescript"))) installDependencies(root, "--include=dev");
await import("./build.js");
if (destination) refill(destination);
