import { InputError, messageOf, type Place, UsageError } from "../../support/errors.js";

/** An error as plain data. Cloning an error between threads would lose its class. */
export interface Failure {
  readonly kind: "input" | "usage" | "other";
  readonly message: string;
  readonly place?: Place;
  readonly stack?: string;
}

export function failureOf(error: unknown): Failure {
  // By name, because the worker's module may have its own copy of the classes.
  const { name, reason, place, stack } = Object(error) as Partial<InputError>;
  if (name === "InputError" && reason) return { kind: "input", message: reason, place };
  return { kind: name === "UsageError" ? "usage" : "other", message: messageOf(error), stack };
}

/** The error again. One that is not the user's doing says who had it. */
export function errorOf({ kind, message, place, stack }: Failure, who: string): Error {
  if (kind === "input") return new InputError(message, place);
  if (kind === "usage") return new UsageError(message);
  return new Error(`${who} failed: ${message}`, { cause: stack });
}

/** What piscina reports when a worker is lost. */
export function lossOf(error: unknown): Failure {
  const outOfMemory = (Object(error) as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY";
  return outOfMemory ? { kind: "other", message: "it ran out of memory." } : failureOf(error);
}
