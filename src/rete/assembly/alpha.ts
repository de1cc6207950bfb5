// The tree of constant tests, and the memories at its ends.
import { Buckets, hashStep, Link } from "./buckets";
import { Element, Ownership } from "./element";
import { create, destroy, exists, List, none } from "./heap";
import { Node } from "./node";
import { RightMemory } from "./right-memory";
import { settings, work } from "./state";
import { Comparison } from "./values";

/** The elements that pass one condition's constant tests, and the nodes that want them. */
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
  /** No member is newer than this. */
  newestTag: i32;

  @inline get size(): i32 {
    return this.members.buckets.count;
  }

  remember(element: Element): void {
    const size = this.size;
    if (size === 0 || element.tag > this.newestTag) this.newestTag = element.tag;
    this.members.insert(element);
    const indexes = this.indexes;
    for (let position = 0; position < indexes.length; position++) {
      const index = indexes.at(position);
      if (index.asleep) continue;
      // By now, keeping it up unread has cost more than filling it again would.
      const maySleep = settings.lazy || index.forBuilding;
      if (maySleep && ++index.unread > 2 * size + 32) index.putToSleep();
      else {
        index.insert(element);
        if (!settings.list && !index.forBuilding) work.token++;
      }
    }
  }
}

@unmanaged
class Branch extends Link {
  value: i32;
  child: AlphaNode;
  /** Another value that leads to the same child. */
  nextOfChild: Branch;
}

/** The children that test one field for constants: found by its value instead of tried in turn. */
@unmanaged
class Lookup {
  field: i32;
  branches: Buckets;
  next: Lookup;
}

/** One constant test. Conditions that begin with the same tests share their nodes. */
@unmanaged
export class AlphaNode extends Comparison {
  /** A constant, or with `againstField` another field of the same element. */
  operand: i32;
  againstField: bool;
  /** If not, it is looked up: an element passes if its field has the value of a branch. */
  isTried: bool;
  /** If there is one, it is the test. */
  ownership: Ownership;
  firstBranch: Branch;
  parent: AlphaNode;
  memory: AlphaMemory;
  firstLookup: Lookup;
  firstTried: AlphaNode;
  nextTried: AlphaNode;
  previousTried: AlphaNode;
  /** How many elements have passed. */
  passed: f64;

  addBranch(value: i32, child: AlphaNode): void {
    let lookup = this.lookupOn(child.field);
    if (!exists(lookup)) {
      lookup = create<Lookup>();
      lookup.field = child.field;
      lookup.branches = Buckets.make(true);
      lookup.next = this.firstLookup;
      this.firstLookup = lookup;
    }
    const branch = create<Branch>();
    branch.value = value;
    branch.child = child;
    branch.nextOfChild = child.firstBranch;
    child.firstBranch = branch;
    lookup.branches.insert(branch, hashStep(0, value));
  }

  addTried(child: AlphaNode): void {
    child.isTried = true;
    child.nextTried = this.firstTried;
    if (exists(this.firstTried)) this.firstTried.previousTried = child;
    this.firstTried = child;
  }

  removeChild(child: AlphaNode): void {
    if (!child.isTried) this.removeBranches(child);
    else {
      if (exists(child.nextTried)) child.nextTried.previousTried = child.previousTried;
      if (exists(child.previousTried)) child.previousTried.nextTried = child.nextTried;
      else this.firstTried = child.nextTried;
    }
  }

  /** For a test that is tried. */
  @inline passes(element: Element): bool {
    if (exists(this.ownership)) return this.ownership.includes(element);
    const other = this.againstField ? element.field(this.operand) : this.operand;
    return this.holds(element.field(this.field), other);
  }

  /** Whether an element passes this test and all above it. */
  admits(element: Element): bool {
    for (let test: AlphaNode = this; exists(test.parent); test = test.parent) {
      if (!(test.isTried ? test.passes(element) : test.hasBranchFor(element))) return false;
    }
    return true;
  }

  private hasBranchFor(element: Element): bool {
    let branch = this.firstBranch;
    while (exists(branch) && branch.value !== element.field(this.field))
      branch = branch.nextOfChild;
    return exists(branch);
  }

  private lookupOn(field: i32): Lookup {
    let lookup = this.firstLookup;
    while (exists(lookup) && lookup.field !== field) lookup = lookup.next;
    return lookup;
  }

  private removeBranches(child: AlphaNode): void {
    if (!exists(child.firstBranch)) return;
    const lookup = this.lookupOn(child.field);
    while (exists(child.firstBranch)) {
      const branch = child.firstBranch;
      child.firstBranch = branch.nextOfChild;
      lookup.branches.remove(branch);
      destroy(branch);
    }
    if (lookup.branches.count > 0) return;
    let before = none<Lookup>();
    for (let one = this.firstLookup; one !== lookup; one = one.next) before = one;
    if (exists(before)) before.next = lookup.next;
    else this.firstLookup = lookup.next;
    lookup.branches.destroy();
    destroy(lookup);
  }
}

export const root: AlphaNode = create<AlphaNode>();
/** What the last `classify` found, the root's memory of everything first. */
export const found: List<AlphaMemory> = create<List<AlphaMemory>>();
const toVisit: List<AlphaNode> = create<List<AlphaNode>>();

/** Finds the memories that take an element, and says how many tests that took. */
export function classify(element: Element, counted: bool): i32 {
  let tests = 0;
  found.length = 0;
  toVisit.push(root);
  while (toVisit.length > 0) {
    const node = toVisit.pop();
    if (counted) node.passed++;
    if (exists(node.memory)) found.push(node.memory);
    for (let lookup = node.firstLookup; exists(lookup); lookup = lookup.next) {
      const value = element.field(lookup.field);
      let branch = lookup.branches.first<Branch>(hashStep(0, value));
      for (; exists(branch); branch = changetype<Branch>(branch.next)) {
        if (branch.value === value) toVisit.push(branch.child);
      }
      tests++;
    }
    for (let child = node.firstTried; exists(child); child = child.nextTried) {
      if (child.passes(element)) toVisit.push(child);
      tests++;
    }
  }
  return tests;
}
