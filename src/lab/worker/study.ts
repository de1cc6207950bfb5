// `twinlab speedup` on modelled machines, a point at a time.
import { DEFAULT_SEED } from "../../../workloads/seed.js";
import { MAX_PES, type Machine } from "../../machines/machine.js";
import { ACTIVITIES, type Timeline } from "../../machines/timeline.js";
import { type Content, markup } from "../../report/markup.js";
import { Palette } from "../../report/palette.js";
import { singlePage } from "../../report/single-page.js";
import { speedupFigures } from "../../report/study-figures.js";
import { baselineLine, figuresTable, limitList } from "../../report/study-page.js";
import { ACTIVITY_NAMES } from "../../report/study-tables.js";
import { FILLS } from "../../report/time-chart.js";
import { describePoint, type Plan, planSweep, type Sites } from "../../study/plan.js";
import { assemblePoint, studyResult } from "../../study/point.js";
import type { Provenance, StudyPoint, StudyResult } from "../../study/result.js";
import { RuleSubject } from "../../study/rules/rule-subject.js";
import { runSequentially } from "../../study/rules/sequential-run.js";
import { simulatedBaseline, simulatedPoint } from "../../study/simulated-point.js";
import type { SubjectRun } from "../../study/subject.js";
import { countsAdvice, parseCounts } from "../../support/counts.js";
import { InputError, messageOf, UsageError } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { commandOf, type Request } from "../command.js";
import type { Work } from "../work.js";
import { filesOf, prepareWork } from "./open-work.js";

/** The sequential run keeps a record of every cycle, so an endless one would fill the memory. */
const MOST_FIRINGS = 200_000;
const DRAW_MILLISECONDS = 150;
const INPUT_ENDED =
  "The program asked for more input than you gave it in its last run, so its input ended there.";

export interface StudyView {
  /** HTML from `markup`, in which a user's text is escaped. */
  charts: string;
  figures: string;
  /** The names of the points that are done, and the last of the first curve among them. */
  points: string[];
  endOfCurve: number;
  total: number;
  command: string;
  /** What `accept` was given, which the command needs too. */
  input: string | undefined;
  notes: string[];
}

export interface TimelineView extends Timeline {
  activities: { name: string; fill: string }[];
}

const html = (content: Content): string => markup`${content}`.source;

function sitesNamed(all: Sites, names: readonly string[]): Sites {
  if (names.length === 0) throw new UsageError("Choose a machine.");
  const named = <Item extends { name: string }>(items: Item[]): Item[] =>
    names.flatMap((name) => items.filter((item) => item.name === name));
  return { sites: named(all.sites), machines: named(all.machines) };
}

export class Study {
  private readonly points: StudyPoint[] = [];

  private constructor(
    private readonly subject: RuleSubject,
    private readonly plan: Plan,
    private readonly about: Pick<StudyView, "command" | "input" | "notes">,
  ) {}

  /** Makes the one sequential run, which is told `answers` if it asks. */
  static async open(
    work: Work,
    answers: readonly string[],
    request: Request,
    machines: Sites,
    onFirings: (count: number) => void,
  ): Promise<Study> {
    const sites = sitesNamed(machines, request.machines);
    const pes = request.pes.trim() === "" ? undefined : parseCounts(request.pes, MAX_PES);
    if (request.pes.trim() !== "" && !pes) throw new UsageError(countsAdvice(MAX_PES));
    const prepared = await prepareWork(work);
    const { program } = prepared;
    const network = {
      memories: "list",
      eager: false,
      tokenLimit: work.options.matchLimit,
    } as const;
    const unread = [...answers];
    const notes: string[] = [];
    const sequential = await runSequentially(prepared, {
      ...network,
      files: filesOf(work),
      readLine(): string | undefined {
        if (unread.length === 0 && !notes.includes(INPUT_ENDED)) notes.push(INPUT_ENDED);
        return unread.shift();
      },
      warn: (message: string): void => void notes.push(message),
      onFirings(count: number): void {
        onFirings(count);
        if (count <= MOST_FIRINGS || program.maxCycles !== undefined) return;
        throw new InputError(
          `The program is still firing after ${grouped(MOST_FIRINGS)} cycles. Under Options, say after how many it is to stop.`,
        );
      },
    }).catch((error) => {
      if (!notes.includes(INPUT_ENDED)) throw error;
      throw new InputError(
        `Run the program and answer its questions first. Without your answers: ${messageOf(error)}`,
      );
    });
    const sources = program.sources.map(({ name }) => name);
    const bundled =
      work.bundled === undefined ? undefined : { name: work.bundled, seed: DEFAULT_SEED };
    const title = work.bundled ?? (sources.join(" ") || "-e");
    const subject = new RuleSubject(
      { title, fingerprint: "", program, network, bundled, sequential },
      { prepared, input: sequential.input, network },
    );
    const schemes = request.schemes.length > 0 ? request.schemes : undefined;
    const plan = planSweep(subject, { machines: request.machines, pes, schemes }, sites);
    const { lines } = sequential.input;
    const hasAsked = lines.length > 0 || notes.includes(INPUT_ENDED);
    const input = hasAsked ? lines.map((line) => `${line}\n`).join("") : undefined;
    return new Study(subject, plan, {
      command: commandOf(work, sources, request, hasAsked),
      input,
      notes,
    });
  }

  get result(): StudyResult {
    return studyResult(this.subject, this.plan, this.points);
  }

  async sweep(onGrowth: (view: StudyView) => void): Promise<StudyView> {
    const { subject, plan } = this;
    const baselines = new Map<string, SubjectRun>();
    let drawAt = 0;
    for (const point of plan.points) {
      const machine = point.site.model as Machine;
      const key = `${point.site.name} ${point.baseline.scheme}`;
      const baseline =
        baselines.get(key) ?? (await simulatedBaseline(subject, machine, point.baseline));
      baselines.set(key, baseline);
      const simulated = await simulatedPoint(subject, machine, point.partition, false);
      this.points.push(assemblePoint(subject, point, { ...simulated, baseline }));
      if (Date.now() < drawAt) continue;
      onGrowth(this.view());
      drawAt = Date.now() + DRAW_MILLISECONDS;
    }
    return this.view();
  }

  async timeline(at: number): Promise<TimelineView | undefined> {
    const point = this.plan.points[at];
    const watch = { breakdown: false, timeline: true };
    const { timeline } = await this.subject.simulate(
      point.site.model as Machine,
      point.partition,
      watch,
    );
    const activities = ACTIVITIES.map((activity) => ({
      name: ACTIVITY_NAMES[activity],
      fill: FILLS[activity],
    }));
    return timeline && { ...timeline, title: describePoint(point), activities };
  }

  report(made: Pick<Provenance, "twinlab" | "computer">): string {
    const date = new Date().toISOString().replace(/\.\d+/, "");
    return singlePage({
      ...this.result,
      provenance: { ...made, command: this.about.command, node: "", date },
    });
  }

  private view(): StudyView {
    const { result, plan } = this;
    const palette = new Palette();
    const done = plan.points.slice(0, this.points.length);
    const [{ site, partition }] = done;
    return {
      ...this.about,
      charts: html(speedupFigures(result).map((draw) => draw(palette)?.svg)),
      figures: html([baselineLine(result), limitList(result), figuresTable(result)]),
      points: done.map(describePoint),
      endOfCurve: done.findLastIndex(
        (one) => one.site === site && one.partition.scheme === partition.scheme,
      ),
      total: plan.points.length,
    };
  }
}
