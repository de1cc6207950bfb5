import type { Scan } from "../../machines/port.js";
import { MatchLimitError } from "../matcher.js";
import type { NetworkListener } from "../network/listener.js";
import type { Network } from "../network/network.js";
import type { Node } from "../network/node.js";
import { DEFAULT_TOKEN_LIMIT } from "../network/token-budget.js";
import { Work } from "../network/work.js";

/** The place of the constant tests and of the conflict set, which are no two-input node. */
export const OUTSIDE = -1;
/** A step takes about as much memory as this many tokens. */
const TOKENS_PER_STEP = 8;

/** One arrival at a node: a token, or all that one step before it withdraws or instantiates there. */
export class Step {
  activations = 0;
  comparisons = 0;
  /** What it searched, if anything, and if the recorder was asked to note that. */
  scan: Scan | undefined = undefined;
  /** Stored or deleted. */
  tokens = 0;
  /** How many tokens it sends on. */
  results = 0;
  /** The steps that wait for this one. */
  readonly next: Step[] = [];

  constructor(
    /** Its place in `Round.steps`. */
    readonly index: number,
    /** Which two-input node, counting from 0, or OUTSIDE. */
    readonly node: number,
    /** The length of the message that starts it. */
    public words: number,
  ) {}
}

/** All that the network did between two conflict resolutions. */
export interface Round {
  actions: number;
  /** One step for each change. The others follow from these. */
  roots: Step[];
  steps: Step[];
  /** The work that is in no step: taking changes in, constant tests, memories of elements, ranking. */
  outside: Work;
}

/** Notes each activation of a sequential network, with the one that caused it. */
export class Recorder implements NetworkListener {
  private actions = 0;
  private roots: Step[] = [];
  private steps: Step[] = [];
  private root: Step | undefined;
  private activation: Step | undefined;
  private readonly batches = new Map<Node, Step>();
  /** By token. */
  private readonly makers: (Step | undefined)[] = [];
  private readonly numberOfNode: number[] = [];
  private joinNodes = 0;
  private taken = new Work();
  private readonly mostSteps: number;

  constructor(
    private readonly network: Network,
    tokenLimit: number = 0,
  ) {
    this.mostSteps = Math.ceil(Math.max(tokenLimit, DEFAULT_TOKEN_LIMIT) / TOKENS_PER_STEP);
    network.listen(this);
  }

  noteScans(): void {
    this.network.watchScans((scan) => {
      if (this.activation) this.activation.scan = scan;
    });
  }

  nodeMade(node: Node): void {
    this.numberOfNode.push(node.rule ? OUTSIDE : this.joinNodes++);
  }

  change(): void {
    this.root = undefined;
    this.enter(undefined);
    this.cause();
  }

  activationStarts(node: Node, token: number): void {
    const maker = (token !== 0 && this.makers[token]) || this.cause();
    const step = this.follow(maker, node, 1 + (token === 0 ? 1 : node.positives));
    maker.results++;
    step.tokens = token === 0 ? 0 : 1;
    step.activations = token === 0 || node.right?.stored.size ? 1 : 0;
    this.enter(step);
  }

  activationEnds(comparisons: number): void {
    if (this.activation) this.activation.comparisons = comparisons;
    this.enter(undefined);
  }

  tokenMade(node: Node, token: number): void {
    if (node.rule) this.addToBatch(node, node.positives);
    else {
      while (this.makers.length < token) this.makers.push(undefined);
      this.makers[token] = this.cause();
    }
  }

  tokenDeleted(node: Node): void {
    this.addToBatch(node, 1);
  }

  fired(rule: number): void {
    this.actions = this.network.rules.get(rule)?.actions ?? 0;
  }

  /** What has happened since the last call, if anything. */
  take(): Round | undefined {
    const { actions, roots, steps, taken } = this;
    const work = this.network.work;
    const outside = new Work();
    for (const key of ["change", "test", "token", "ranking"] as const) {
      outside[key] = work[key] - taken[key];
    }
    if (actions === 0 && steps.length === 0 && outside.ranking === 0) return undefined;
    for (const { tokens } of steps) outside.token -= tokens;
    this.taken = { ...work };
    this.actions = 0;
    this.roots = [];
    this.steps = [];
    this.root = undefined;
    this.enter(undefined);
    return { actions, roots, steps, outside };
  }

  private enter(activation: Step | undefined): void {
    this.activation = activation;
    if (this.batches.size > 0) this.batches.clear();
  }

  /** The step under way. A new rule's catching up has a root of its own, like a change. */
  private cause(): Step {
    if (!this.root) {
      this.root = new Step(this.steps.length, OUTSIDE, 0);
      this.steps.push(this.root);
      this.roots.push(this.root);
    }
    return this.activation ?? this.root;
  }

  private addToBatch(node: Node, words: number): void {
    const cause = this.cause();
    const batch = this.batches.get(node) ?? this.follow(cause, node, 1);
    if (batch.tokens++ === 0) this.batches.set(node, batch);
    batch.words += words;
    cause.results++;
  }

  private follow(cause: Step, node: Node, words: number): Step {
    if (this.steps.length >= this.mostSteps) {
      throw new MatchLimitError(this.network.heaviestRule(), this.mostSteps);
    }
    const step = new Step(this.steps.length, this.numberOfNode[node.id], words);
    this.steps.push(step);
    cause.next.push(step);
    return step;
  }
}
