// A plan for matching much data at once. All subnets then work at the same time, so no trial is
// needed: it is enough to cut each evenly, as near to its top as can be.
import type { ElementId } from "../elements.js";
import type { AlphaMemory } from "../network/alpha.js";
import type { Network } from "../network/network.js";
import type { Node } from "../network/node.js";
import { defaultCopies } from "./allocation.js";
import { type Cut, cutsOf } from "./cuts.js";
import type { KeyedChoice, KeyedPlan } from "./keyed-plan.js";
import { groupRules, hasTopNode, type Unit } from "./units.js";

const SAMPLES_PER_PE = 512;
/** The largest share of a cut that is even enough, and of one that is of any use, over the mean. */
const EVEN = 1.1;
const UNEVEN = 1.7;

class CutChooser {
  private readonly samples = new Map<AlphaMemory, ElementId[]>();

  constructor(
    private readonly network: Network,
    private readonly pes: number,
  ) {}

  cutFor(unit: Unit): Cut | undefined {
    const memories = (this.network.builder.ends.get(unit.rules[0].id) as Node).memories();
    let best: Cut | undefined;
    let least = UNEVEN;
    for (const cut of cutsOf(unit).sort((a, b) => a.condition - b.condition)) {
      const imbalance = this.imbalanceOf(cut, this.sampleOf(memories[cut.condition]));
      if (imbalance <= EVEN) return cut;
      if (imbalance < least) [best, least] = [cut, imbalance];
    }
    return best;
  }

  private imbalanceOf({ fields }: Cut, elements: ElementId[]): number {
    const { network, pes } = this;
    const selector = fields.length > 0 ? fields : "dealt-tag";
    const shares = new Array<number>(pes).fill(0);
    for (const element of elements) shares[network.ownerOf(element, selector, pes)]++;
    return elements.length === 0 ? pes : (Math.max(...shares) * pes) / elements.length;
  }

  private sampleOf(memory: AlphaMemory): ElementId[] {
    let sample = this.samples.get(memory);
    if (!sample) {
      const stride = Math.ceil(memory.size / (SAMPLES_PER_PE * this.pes));
      sample = memory.elements().filter((_, at) => at % stride === 0);
      this.samples.set(memory, sample);
    }
    return sample;
  }
}

/** Subnets that it leaves out are dealt to the PEs whole. So are all, where there are plenty. */
export function planForBulk(network: Network, pes: number): KeyedPlan {
  const choices = new Map<string, KeyedChoice>();
  const chooser = new CutChooser(network, pes);
  const units = groupRules([...network.rules.values()]).filter(hasTopNode);
  for (const unit of defaultCopies(units.length, pes) > 1 ? units : []) {
    const cut = chooser.cutFor(unit);
    if (cut) choices.set(unit.key, { pes: Array.from({ length: pes }, (_, pe) => pe), cut });
  }
  return { choices, paysOnThreads: true };
}
