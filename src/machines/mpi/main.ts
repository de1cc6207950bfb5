// The program of each rank that the launcher starts. Its argument is the job's folder.
import { InputError } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import { loadJob, type Runtime } from "../runtime.js";
import { failureOf } from "../threads/failure.js";
import { follow } from "./follower.js";
import { JobFolder } from "./job-folder.js";
import { MpiRuntime } from "./leader.js";
import { Mpi } from "./library.js";
import { lookAround } from "./placement.js";
import { Transport } from "./transport.js";

const folder = new JobFolder(process.argv[2]);
let rank: string | undefined;

/** A status other than 0 makes the launcher end the other ranks. */
function fail(error: unknown): never {
  process.removeAllListeners("exit");
  folder.addLoss({ rank, failure: failureOf(error) });
  process.exit(1);
}

async function lead(runtime: MpiRuntime): Promise<void> {
  const job = folder.read("job");
  const run = await loadJob<(input: unknown, runtime: Runtime) => unknown>(job);
  folder.write("outcome", { result: await run(job.input, runtime) });
  runtime.end();
}

async function main(): Promise<void> {
  const { size, libraryFolder, directory, variables } = folder.read("settings");
  Object.assign(process.env, variables);
  process.chdir(directory);
  const mpi = new Mpi(libraryFolder);
  rank = String(mpi.rank);
  if (size !== undefined && mpi.size !== size) {
    throw new InputError(
      `MPI sees ${counted(mpi.size, "rank")} where ${size} were asked for. Give the launcher no number of ranks, and set TWINLAB_MPI_LIBRARY to the library that goes with it.`,
    );
  }
  const { placement, coreEach, neighbourSeconds } = lookAround(mpi);
  const transport = new Transport(mpi, coreEach);
  if (mpi.rank === 0) await lead(new MpiRuntime(transport, placement, neighbourSeconds));
  else await follow(transport);
  transport.close();
}

process.on("uncaughtException", fail);
process.on("exit", (code) => fail(new Error(`it exited with code ${code}.`)));
await main().catch(fail);
process.removeAllListeners("exit");
// A timer that a user's module left behind must not keep the job alive.
process.exit(0);
