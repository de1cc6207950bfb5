import { messageOf, UsageError } from "../support/errors.js";
import type * as Threads from "./threads.js";

/** The name is put together here so that no bundler follows it into Node's modules. */
export async function loadThreads(): Promise<typeof Threads> {
  const name = ["twinlab", "rules", "threads"].join("/");
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  } catch (error) {
    throw new UsageError(
      `Threads need Node, with twinlab installed where the application can import it. (${messageOf(error).split("\n")[0]})`,
    );
  }
}
