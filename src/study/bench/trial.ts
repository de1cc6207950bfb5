// A job's contenders. One run of twinlab, which is not timed, shows what all must do.
import { type ClipsOptions, translateToClips } from "../../ops5/export/clips.js";
import { readClips, writeClips } from "./clips.js";
import type { Job } from "./job.js";
import { type Output, twinlab } from "./process.js";
import { type Contender, runOnce } from "./race.js";

/** What an engine did. */
export interface Work {
  firings: number;
  text: string;
}

/** The last number that `--stats` printed after a label. */
export function statistic(label: string, { stderr }: Output): number {
  const found = [...stderr.matchAll(new RegExp(`^${label} +([\\d.]+)`, "gm"))].at(-1);
  if (!found) throw new Error(`--stats printed no ${label}:\n${stderr}`);
  return Number(found[1]);
}

function readOurs(output: Output): Work {
  return { firings: statistic("firings", output), text: output.stdout };
}

export class Trial {
  /** Until the first run has shown it, any number of firings is right. */
  private expected?: Work;

  private constructor(
    readonly job: Job,
    private readonly folder: string,
  ) {}

  static async prepare(job: Job, folder: string): Promise<Trial> {
    const trial = new Trial(job, folder);
    trial.expected = readOurs(await runOnce(trial.ours("twinlab"), folder));
    return trial;
  }

  get work(): Work {
    return this.expected as Work;
  }

  /** `twinlab run`, with more options. */
  ours(name: string, ...options: string[]): Contender {
    return this.peer(name, twinlab("run", "--stats", ...options, ...this.job.args), readOurs);
  }

  clips(name: string, settings: ClipsOptions, data?: "deffacts"): Contender {
    const { program, clipsFunctions: functions } = this.job;
    const translated = translateToClips(program, { ...settings, functions });
    // A tie that CLIPS breaks in another way may lead it into an endless loop.
    const limited = `(run ${10 * this.work.firings + 1000})`;
    const commands = translated.commands.map((text) => (text === "(run)" ? limited : text));
    return this.peer(name, writeClips(this.folder, { ...translated, commands }, data), readClips);
  }

  /** Any engine. It must give the right answer, in as many firings as twinlab. */
  peer(name: string, command: string[], read: (output: Output) => Work): Contender {
    const check = async (output: Output): Promise<void> => {
      const { firings, text } = read(output);
      const fault = await this.job.check?.(text);
      if (fault) throw new Error(`wrong answer: ${fault}.`);
      const wanted = this.expected?.firings ?? firings;
      if (firings !== wanted) throw new Error(`${firings} firings, not ${wanted}.`);
    };
    return { name, command, check, cwd: this.job.cwd, input: this.job.input };
  }
}
