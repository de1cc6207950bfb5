// The files through which twinlab and its ranks talk. Rank 0 may be on another computer, so they
// lie in the user's cache folder, which a cluster shares as part of the home folder.
import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import type { Job } from "../runtime.js";
import type { Failure } from "../threads/failure.js";

/** What every rank needs before it can join the job. */
export interface Settings {
  /** How many ranks were asked for, unless that was left to the launcher. */
  readonly size?: number;
  readonly libraryFolder: string;
  readonly directory: string;
  /** Not every launcher takes the environment to other computers. */
  readonly variables: Record<string, string | undefined>;
}

/** Why a rank ended early: by its own account, or by its exit status. */
export interface Loss {
  readonly rank?: string;
  readonly failure?: Failure;
  readonly status?: number;
}

interface Files {
  settings: Settings;
  job: Job;
  outcome: { result: unknown };
}

export class JobFolder {
  /** A line of JSON for each `Loss`, in the order in which they came. */
  readonly losses: string;

  constructor(readonly path: string) {
    this.losses = join(path, "losses");
  }

  write<Name extends keyof Files>(name: Name, content: Files[Name]): void {
    const file = join(this.path, name);
    writeFileSync(`${file}.part`, serialize(content));
    renameSync(`${file}.part`, file);
  }

  has(name: keyof Files): boolean {
    return existsSync(join(this.path, name));
  }

  read<Name extends keyof Files>(name: Name): Files[Name] {
    return deserialize(readFileSync(join(this.path, name)));
  }

  addLoss(loss: Loss): void {
    appendFileSync(this.losses, `${JSON.stringify(loss)}\n`);
  }

  /** The others follow from it. */
  firstLoss(): Loss | undefined {
    try {
      return JSON.parse(readFileSync(this.losses, "utf8").split("\n")[0]);
    } catch {
      return undefined;
    }
  }
}
