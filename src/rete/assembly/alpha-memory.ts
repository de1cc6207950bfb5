// The elements that pass one condition's constant tests, and the nodes that want them.
import { WorkSlot } from "../layout";
import { Element } from "./element";
import { List } from "./heap";
import { Node } from "./node";
import { Entry, RightMemory } from "./right-memory";
import { settings, tally } from "./state";

@unmanaged
export class AlphaMemory {
  /** That of its last test. */
  id: i32;
  members: RightMemory;
  /** The same elements again, hashed on each join key in use. */
  indexes: List<RightMemory>;
  /** Nodes that take these elements as their rule's first condition. */
  heads: List<Node>;
  /** Nodes that take them on the right and may have tokens on the left. The others need no call. */
  linked: List<Node>;
  /** For choosing join orders: how many have come, and the sum of the sizes that they found. */
  arrivals: f64;
  sizeSum: f64;

  @inline get size(): i32 {
    return this.members.buckets.count;
  }

  /** It must have a member. */
  @inline get newestTag(): i32 {
    return this.members.buckets.first<Entry>(0).element.tag;
  }

  remember(element: Element): void {
    const size = this.size;
    this.arrivals++;
    this.sizeSum += size;
    this.members.insert(element);
    const indexes = this.indexes;
    for (let position = 0; position < indexes.length; position++) {
      const index = indexes.at(position);
      if (index.asleep) continue;
      // By now, keeping it up unread has cost more than filling it again would.
      const maySleep = settings.lazy || index.forBuilding;
      if (maySleep && ++index.unread > 2 * size + 32) index.putToSleep();
      else {
        const tokens = settings.list || index.forBuilding ? 0 : 1;
        index.insert(element, tokens);
        tally(WorkSlot.Token, tokens);
      }
    }
  }
}
