import { Command, CommanderError } from "commander";
import { InputError, messageOf, UsageError } from "../support/errors.js";
import { packageVersion } from "../support/package.js";
import { COMMANDS } from "./commands.js";
import { writeOutput } from "./terminal-io.js";

async function main(args: string[]): Promise<void> {
  const program = new Command("twinlab")
    .description(
      "Rule bases, back-propagation, concept search and logic programs on threads and modelled machines.",
    )
    .version(packageVersion())
    .showHelpAfterError("Add --help for the options.")
    .configureOutput({ writeOut: writeOutput })
    .exitOverride();
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    // Only the command that is asked for is loaded, which keeps start-up short.
    if (name === wanted) (await load()).define(command);
  }
  await program.parseAsync(args, { from: "user" });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError || error instanceof UsageError) {
    console.error(error.message);
    return error instanceof UsageError ? 2 : 1;
  }
  console.error(process.env.TWINLAB_DEBUG ? error : `twinlab: ${messageOf(error)}`);
  return 1;
}

// A closed pipe ends up here, and so does a timer or promise that a user's function left behind.
process.on("uncaughtException", (error: NodeJS.ErrnoException | undefined) => {
  process.exit(error?.code === "EPIPE" ? 0 : exitCodeFor(error));
});

main(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
