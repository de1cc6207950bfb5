// Blocking transfers on open descriptors.
import { writeSync } from "node:fs";

/** Tries again for as long as a descriptor that does not block has nothing to give or take. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** A disk that fills up takes part of a write without complaint. Only the next write fails. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; )
    done += patiently(() => writeSync(descriptor, bytes, done));
}
