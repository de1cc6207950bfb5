import { allocate, free, List, none } from "./heap";
import { Entry } from "./right-memory";
import { exchange } from "./state";
import { Token } from "./token";

const NIL: i32 = 1;

/** The network's copy of an element. Its fields follow the record. */
@unmanaged
export class Element {
  /** Its place in the ElementStore. */
  id: i32;
  tag: i32;
  length: i32;
  /** The tokens that end in it, and its entries in right memories: removal needs no search. */
  firstToken: Token;
  firstEntry: Entry;

  /** Takes its fields from the exchange. */
  static make(id: i32, tag: i32): Element {
    const length = exchange.length;
    const address = allocate(offsetof<Element>() + 4 * <usize>length);
    const element = changetype<Element>(address);
    element.id = id;
    element.tag = tag;
    element.length = length;
    element.firstToken = none<Token>();
    element.firstEntry = none<Entry>();
    for (let index = 0; index < length; index++) {
      store<i32>(address + 4 * <usize>index, exchange.at(index), offsetof<Element>());
    }
    return element;
  }

  @inline field(index: i32): i32 {
    if (index >= this.length) return NIL;
    return load<i32>(changetype<usize>(this) + 4 * <usize>index, offsetof<Element>());
  }

  free(): void {
    free(changetype<usize>(this), offsetof<Element>() + 4 * <usize>this.length);
  }
}

const GOLDEN_RATIO: u32 = 0x9e3779b1;

function mix(value: u32): u32 {
  const once = (value ^ (value >> 16)) * 0x85ebca6b;
  const twice = (once ^ (once >> 13)) * 0xc2b2ae35;
  return twice ^ (twice >> 16);
}

/**
 * Picks the one copy that takes an element. `tag mod copies` would give one copy everything when a
 * program makes elements in a fixed rhythm. So tags are mixed, or dealt by the golden ratio, which
 * spreads even a handful evenly.
 */
@unmanaged
export class Selector {
  /** Empty to go by the time tag. */
  fields: List<i32>;
  mixed: bool;

  ownerOf(element: Element, copies: i32): i32 {
    const fields = this.fields;
    let hash: u32 = 0;
    if (fields.length === 0) hash = this.mixed ? mix(element.tag) : element.tag * GOLDEN_RATIO;
    for (let index = 0; index < fields.length; index++) {
      const code = element.field(fields.at(index));
      hash = (mix(hash) + (code >> (1 + (code & 1)))) * GOLDEN_RATIO;
    }
    return ((hash >> 16) * copies) >> 16;
  }
}

/** The elements that belong to one copy. */
@unmanaged
export class Ownership {
  selector: Selector;
  copy: i32;
  copies: i32;

  @inline includes(element: Element): bool {
    return this.selector.ownerOf(element, this.copies) === this.copy;
  }
}
