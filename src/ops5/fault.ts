import type { Span } from "./syntax/span.js";

/** Something a program cannot do. Whoever catches it knows the file, the rule and the cycle. */
export class Fault extends Error {
  override name = "Fault";

  constructor(
    message: string,
    /** The text at fault, where that is narrower than the action or command. */
    readonly span?: Span,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
