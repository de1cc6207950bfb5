// The network's copies of elements, and which copy of a subnet takes each.
import { mix } from "./buckets";
import { allocate, create, free, List, none } from "./heap";
import { Entry } from "./right-memory";
import { Token } from "./token";
import { NIL } from "./values";

/** At a quarter of each element's id, since ids are multiples of four. */
const byId: List<Element> = create<List<Element>>();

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

  /** The caller sets its fields. */
  static make(id: i32, tag: i32, length: i32): Element {
    const element = changetype<Element>(allocate(offsetof<Element>() + 4 * <usize>length));
    element.id = id;
    element.tag = tag;
    element.length = length;
    element.firstToken = none<Token>();
    element.firstEntry = none<Entry>();
    const place = id >> 2;
    if (place >= byId.length) {
      byId.reserve(place + 1);
      byId.length = place + 1;
    }
    byId.put(place, element);
    return element;
  }

  static withId(id: i32): Element {
    return byId.at(id >> 2);
  }

  @inline setField(index: i32, code: i32): void {
    store<i32>(changetype<usize>(this) + 4 * <usize>index, code, offsetof<Element>());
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
