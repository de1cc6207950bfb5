// Building a network takes far longer than a usual request, so sessions take turns on a few. A
// session keeps its workspace until another needs it, and gets one again when it next has work.
// Nobody has to close a session, and one that is never used again holds nothing but its state.
import { atOnce } from "../ops5/run/waiting.js";
import { ElementStore } from "../rete/elements.js";
import { Network } from "../rete/network/network.js";
import type { Program } from "./program.js";
import type { State } from "./state.js";
import { type Tenant, Workspace } from "./workspace.js";

/** As many as there have been runs at one time, up to this. */
const MOST_IDLE = 256;

// Rough costs in the matcher's effort, of which a unit takes some 50 ns.
const COST_OF_ELEMENT = 20;
const COST_OF_WORKSPACE = 5000;
const COST_OF_RULE = 400;

interface Lease {
  readonly network: Network;
  /** The network's effort when its tenant came. */
  effort: number;
}

export class Pool {
  /** Those that may be taken from their tenants, the one that has waited longest first. */
  private readonly idle = new Set<Workspace>();
  private readonly leases = new WeakMap<Workspace, Lease>();
  /** What moving out has cost each session so far. */
  private readonly spent = new WeakMap<State, number>();
  private readonly price: number;

  constructor(private readonly program: Program) {
    this.price = COST_OF_WORKSPACE + COST_OF_RULE * program.plan.rules.length;
    this.idle.add(this.build());
  }

  /** A workspace that has taken up the tenant's session. Nobody else gets it before it is offered. */
  take(tenant: Tenant): Workspace {
    const workspace = this.vacant() ?? this.build();
    const lease = this.leases.get(workspace) as Lease;
    lease.effort = lease.network.effort();
    workspace.admit(tenant);
    return workspace;
  }

  /** Keeps a workspace for its tenant, until it is offered again. */
  reserve(workspace: Workspace): void {
    this.idle.delete(workspace);
  }

  offer(workspace: Workspace): void {
    const isWanted = this.idle.size < MOST_IDLE && this.leases.has(workspace);
    if (isWanted && workspace.isReusable) this.idle.add(workspace);
  }

  private build(): Workspace {
    const store = new ElementStore();
    const tokenLimit = this.program.options.matchLimit;
    const network = new Network(store, { memories: "hashed", tokenLimit });
    const workspace = new Workspace(this.program, store, network);
    this.leases.set(workspace, { network, effort: 0 });
    return workspace;
  }

  private vacant(): Workspace | undefined {
    for (const workspace of this.idle) {
      this.idle.delete(workspace);
      if (!workspace.tenant || this.evict(workspace, workspace.tenant.state)) return workspace;
    }
    return undefined;
  }

  /** A session keeps its workspace for good once its moves would have paid for another. */
  private evict(workspace: Workspace, state: State): boolean {
    const { network, effort } = this.leases.get(workspace) as Lease;
    try {
      const matching = workspace.engine.guarded(() => network.effort()) - effort;
      const spent = (this.spent.get(state) ?? 0) + matching + COST_OF_ELEMENT * state.entries.size;
      if (spent <= this.price) {
        this.spent.set(state, spent);
        atOnce(workspace.sync());
        workspace.empty();
        return true;
      }
    } catch (error) {
      // The tenant's last changes have passed its limit. That is for the tenant to learn.
      if (!workspace.engine.isBroken) throw error;
    }
    this.leases.delete(workspace);
    return false;
  }
}
