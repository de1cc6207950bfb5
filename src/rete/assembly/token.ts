// Partial matches, which form a tree below each element of a first condition.
import { Link } from "./buckets";
import { Element } from "./element";
import { create, exists, freshBytes, List, none } from "./heap";
import { grantTokens } from "./host";
import { Node } from "./node";
import { settings } from "./state";

/** Where a token is. */
export enum State {
  /** In no list: just made, or another TWIN copy's to store. */
  Loose,
  Queued,
  /** In its node's backlog. */
  PutOff,
  /** In its node's left memory. */
  Stored,
  /** At a negation, with a Block as its only child. Only an eager network keeps it in the left memory. */
  Blocked,
  /** No match, but the link between a token and the one element known to block it. */
  Block,
  /** No match, but the place where its parent's scan of the right memory goes on. */
  Cursor,
  InConflictSet,
  /** An instantiation that has fired, and is in no list. */
  Fired,
}

const SIZE: u32 = 64;
const PER_SLAB: u32 = 32;
/** A token has room for only 24 bits of its place in its node's list. */
const PLACES: i32 = 1 << 24;

let firstFree: Token = none<Token>();

function addSlab(): void {
  const count = grantTokens(PER_SLAB);
  const slab = freshBytes(SIZE * count, true);
  for (let index = 1; index < <i32>count; index++) {
    changetype<Token>(slab + SIZE * (index - 1)).next = changetype<Token>(slab + SIZE * index);
  }
  firstFree = changetype<Token>(slab);
}

/** A partial match, as one step in a tree of them. It fills one cache line. */
@unmanaged
export class Token extends Link {
  /** The node that it is an input to. */
  node: Node;
  private stateByte: u8;
  private placeHigh: u8;
  private placeLow: u16;
  parent: Token;
  /** What matched its last condition, or none if that is negated. */
  element: Element;
  /** Children and siblings, so that a removal follows links instead of joining again. */
  firstChild: Token;
  nextSibling: Token;
  previousSibling: Token;
  /** The other tokens that end in the same element. */
  nextOfElement: Token;
  previousOfElement: Token;
  /** For MEA: the time tag for the condition that is written first, or 0 if that is yet to come. */
  leadingTag: i32;
  /** The three newest time tags, or 0, which settle most rankings without a walk. */
  newestTag: i32;
  secondTag: i32;
  thirdTag: i32;

  static make(node: Node, parent: Token, element: Element): Token {
    if (!exists(firstFree)) addSlab();
    const token = firstFree;
    firstFree = token.following;
    node.held++;
    token.node = node;
    if (settings.listsTokens) token.enlist();
    token.state = State.Loose;
    token.parent = parent;
    token.element = element;
    token.firstChild = none<Token>();

    const sibling = exists(parent) ? parent.firstChild : none<Token>();
    token.nextSibling = sibling;
    token.previousSibling = none<Token>();
    sibling.previousSibling = token;
    parent.firstChild = token;

    let tag = 0;
    if (exists(element)) {
      const next = element.firstToken;
      token.nextOfElement = next;
      token.previousOfElement = none<Token>();
      next.previousOfElement = token;
      element.firstToken = token;
      tag = element.tag;
    }

    token.leadingTag = node.followsLead ? tag : parent.leadingTag;
    token.newestTag = max(parent.newestTag, tag);
    token.secondTag = max(parent.secondTag, min(parent.newestTag, tag));
    token.thirdTag = max(parent.thirdTag, min(parent.secondTag, tag));
    return token;
  }

  static numbered(number: u32): Token {
    return changetype<Token>(number * SIZE);
  }

  /** What JavaScript knows it by: small enough to index an array, and 0 for none. */
  @inline get number(): u32 {
    return changetype<u32>(this) / SIZE;
  }

  @inline get state(): State {
    return this.stateByte;
  }

  @inline set state(state: State) {
    this.stateByte = <u8>state;
  }

  @inline get following(): Token {
    return changetype<Token>(this.next);
  }

  @inline above(steps: i32): Token {
    let token: Token = this;
    for (let left = steps; left > 0; left--) token = token.parent;
    return token;
  }

  /** For a token that has no children and is in no chain. */
  free(): void {
    this.nextSibling.previousSibling = this.previousSibling;
    if (exists(this.previousSibling)) this.previousSibling.nextSibling = this.nextSibling;
    else this.parent.firstChild = this.nextSibling;

    if (exists(this.element)) {
      this.nextOfElement.previousOfElement = this.previousOfElement;
      if (exists(this.previousOfElement)) this.previousOfElement.nextOfElement = this.nextOfElement;
      else this.element.firstToken = this.nextOfElement;
    }
    this.node.held--;
    if (settings.listsTokens) this.delist();
    this.next = firstFree;
    firstFree = this;
  }

  enlist(): void {
    const node = this.node;
    if (!exists(node.listed)) node.listed = create<List<Token>>();
    this.notePlace(node.listed.length);
    node.listed.push(this);
  }

  private delist(): void {
    const listed = this.node.listed;
    let place = ((<i32>this.placeHigh) << 16) | this.placeLow;
    while (listed.at(place) !== this) place += PLACES;
    const last = listed.pop();
    listed.put(place, last);
    last.notePlace(place);
  }

  @inline private notePlace(place: i32): void {
    this.placeHigh = <u8>(place >> 16);
    this.placeLow = <u16>place;
  }
}
