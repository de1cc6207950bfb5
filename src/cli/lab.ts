import { readdirSync, readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { givenFiles } from "../lab/given.js";
import { LOOPBACK, serve } from "../lab/server.js";
import { writeFolder } from "../lab/static-folder.js";
import { GIVEN_FILE } from "../lab/work.js";
import { InputError, messageOf } from "../support/errors.js";
import { packagePath } from "../support/package.js";
import { wholeNumber } from "./options.js";
import { addProgramOptions, PROGRAM_ARGUMENT, type ProgramOptions } from "./program-options.js";
import { printLine } from "./terminal-io.js";

interface LabOptions extends ProgramOptions {
  out?: string;
  port?: number;
}

/** A browser keeps work by port, so the same one is tried first each time. */
const USUAL_PORT = 8055;
const PORTS_TRIED = 20;

/** scripts/lab.js builds them. */
function pageFiles(): Map<string, string> {
  const namesIn = (folder: string): string[] =>
    readdirSync(packagePath("dist", "lab", folder), { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? namesIn(`${entry.name}/`) : folder + entry.name,
    );
  return new Map(
    namesIn("").map((name) => [name, readFileSync(packagePath("dist", "lab", name), "utf8")]),
  );
}

async function listen(
  files: Parameters<typeof serve>[0],
  asked: number | undefined,
): Promise<Server> {
  for (let port = asked ?? USUAL_PORT; ; port++) {
    try {
      return await serve(files, port);
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (isTaken && asked === undefined && port < USUAL_PORT + PORTS_TRIED) continue;
      const reason = isTaken ? "another program has it" : messageOf(error);
      throw new InputError(`Cannot use port ${port}: ${reason}. Choose another with --port.`);
    }
  }
}

async function lab(names: string[], options: LabOptions): Promise<void> {
  let given = await givenFiles(names, options, console.error);
  const page = pageFiles();
  if (options.out !== undefined) {
    writeFolder(options.out, new Map([...page, ...given]));
    console.error(
      `Wrote the page to ${join(options.out, "index.html")}. Put the folder on any web server.`,
    );
    return;
  }
  const server = await listen(async (name) => {
    try {
      // So that a reload shows what an editor has saved meanwhile.
      if (name === GIVEN_FILE) given = await givenFiles(names, options, () => {});
    } catch (error) {
      console.error(`${messageOf(error)} The page shows the program as it was.`);
    }
    return given.get(name) ?? page.get(name);
  }, options.port);
  printLine(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
  console.error("Open that link in a browser. Ctrl-C stops the server.");
}

export function define(command: Command): void {
  const port = new Option(
    "--port <n>",
    `0 for any that is free (default: the first from ${USUAL_PORT})`,
  );
  addProgramOptions(command.argument("[program...]", `to open: ${PROGRAM_ARGUMENT}`))
    .addOption(port.argParser(wholeNumber(0, 65_535)).conflicts("out"))
    .option("--out <dir>", "write the page as static files, for any web server")
    .action(lab);
}
