// In a replay PE 0 has the constant tests, the right sides and, except in lock-step, the conflict
// set. Left out: keeping changes in order at a node, detecting the end of a cycle, and moving a
// stored token to its slice.
import type { Machine } from "../../machines/machine.js";
import type { Port, Processor, Wait } from "../../machines/port.js";
import { Simulation } from "../../machines/simulation.js";
import type { TimeReport } from "../../machines/timeline.js";
import { counted } from "../../support/phrases.js";
import type { ElementStore } from "../elements.js";
import { type Instantiation, PENDING, type Pending } from "../matcher.js";
import { Network, type NetworkOptions } from "../network/network.js";
import type { MatcherOptions, OpenMatcher } from "../open-matcher.js";
import { SCHEMES } from "../schemes.js";
import { DataflowPe, Tally } from "./dataflow.js";
import { lockStepPe, Slices } from "./lock-step.js";
import { Recorder, type Round } from "./recorder.js";
import { Stage } from "./stage.js";

/** A sequential eager network that hands over all it has done before each conflict resolution. */
class RecordedNetwork extends Network {
  readonly recorder: Recorder;

  constructor(
    store: ElementStore,
    { memories, tokenLimit }: NetworkOptions,
    private readonly replay: (round: Round) => void,
  ) {
    super(store, { memories, tokenLimit, eager: true, countOnly: true });
    this.recorder = new Recorder(this, tokenLimit);
  }

  override best(): Instantiation | null | Pending {
    const best = super.best();
    const round = best === PENDING ? undefined : this.recorder.take();
    if (round) this.replay(round);
    return best;
  }
}

function processorFor(
  machine: Machine,
  pes: number,
  scheme: string,
  stage: Stage,
): Processor<void> {
  if (machine.lockStep) {
    const slices = new Slices();
    return (port: Port): Wait<void> => lockStepPe(port, stage, slices);
  }
  const tally = new Tally(pes);
  const sliced = SCHEMES[scheme].slicesMemories === true;
  return (port: Port): Wait<void> => new DataflowPe(port, stage, tally, sliced).run();
}

/** `node` or `join-slice`: one network finds the matches, and the machine replays its steps. */
export function openReplayed(
  store: ElementStore,
  scheme: string,
  machine: Machine,
  options: MatcherOptions,
): OpenMatcher {
  const { pes = machine.pes, timeline } = options;
  const stage = new Stage();
  const processor = processorFor(machine, pes, scheme, stage);
  const simulation = new Simulation(machine, pes, processor, { timeline });
  const matcher = new RecordedNetwork(store, options, (round) => {
    stage.round = round;
    simulation.advance();
  });
  if (simulation.wantsShapes) matcher.recorder.noteScans();
  return {
    matcher,
    copies: (): number => 1,
    describe: (): string => `${counted(pes, "PE")} of ${machine.name}, ${scheme} (replayed)`,
    report: (): TimeReport => simulation.report(),
    simulatedSeconds: (): number => simulation.report().elapsed,
    close: (): Promise<void> => simulation.close(),
  };
}
