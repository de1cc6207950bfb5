// The tree of constant tests.
import { AlphaMemory } from "./alpha-memory";
import { Buckets, hashStep, Link } from "./buckets";
import { Element, Ownership } from "./element";
import { Expression } from "./expression";
import { create, destroy, exists, List, none } from "./heap";
import { PointTree } from "./point-tree";
import { Token } from "./token";
import { Comparison, numberOf } from "./values";

/** How a parent finds out whether an element passes a child's test. */
export enum Search {
  /** The field has the value of one of the child's branches. */
  ByValue,
  /** The field lies between the child's `least` and `most`. */
  ByRange,
  /** The child is tried. */
  InTurn,
}

@unmanaged
class Branch extends Link {
  value: i32;
  child: AlphaNode;
  /** Another value that leads to the same child. */
  nextOfChild: Branch;
}

/** The children that test one field against constants: found by its value instead of tried in turn. */
@unmanaged
class Lookup {
  field: i32;
  branches: Buckets;
  ranges: PointTree;
  next: Lookup;
}

/** One constant test. Conditions that begin with the same tests share their nodes. */
@unmanaged
export class AlphaNode extends Comparison {
  /** A constant, or with `againstField` another field of the same element. */
  operand: i32;
  againstField: bool;
  /** In place of the operand, if the test is computed. */
  expression: Expression;
  search: Search;
  least: f64;
  most: f64;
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
    const lookup = this.lookupOn(child.field);
    const branch = create<Branch>();
    branch.value = value;
    branch.child = child;
    branch.nextOfChild = child.firstBranch;
    child.firstBranch = branch;
    lookup.branches.insert(branch, hashStep(0, value));
  }

  addRange(child: AlphaNode): void {
    child.search = Search.ByRange;
    const address = changetype<usize>(child);
    this.lookupOn(child.field).ranges.insert(0, child.least, -child.most, <i32>address, address);
  }

  addTried(child: AlphaNode): void {
    child.search = Search.InTurn;
    child.nextTried = this.firstTried;
    if (exists(this.firstTried)) this.firstTried.previousTried = child;
    this.firstTried = child;
  }

  removeChild(child: AlphaNode): void {
    if (child.search !== Search.InTurn) this.removeLookedUp(child);
    else {
      if (exists(child.nextTried)) child.nextTried.previousTried = child.previousTried;
      if (exists(child.previousTried)) child.previousTried.nextTried = child.nextTried;
      else this.firstTried = child.nextTried;
    }
  }

  /** For a test that is tried. */
  @inline passes(element: Element): bool {
    if (exists(this.ownership)) return this.ownership.includes(element);
    if (exists(this.expression)) this.result = this.expression.valueFor(none<Token>(), element);
    const other = this.againstField ? element.field(this.operand) : this.operand;
    return this.holds(element.field(this.field), other);
  }

  /** Whether an element passes this test and all above it. */
  admits(element: Element): bool {
    for (let test: AlphaNode = this; exists(test.parent); test = test.parent) {
      const passes = test.search === Search.InTurn ? test.passes(element) : test.takes(element);
      if (!passes) return false;
    }
    return true;
  }

  /** For a test that is looked up. */
  private takes(element: Element): bool {
    if (this.search === Search.ByRange) {
      const value = numberOf(element.field(this.field));
      return this.least <= value && value <= this.most;
    }
    let branch = this.firstBranch;
    while (exists(branch) && branch.value !== element.field(this.field))
      branch = branch.nextOfChild;
    return exists(branch);
  }

  private lookupOn(field: i32): Lookup {
    let lookup = this.firstLookup;
    while (exists(lookup) && lookup.field !== field) lookup = lookup.next;
    if (exists(lookup)) return lookup;
    lookup = create<Lookup>();
    lookup.field = field;
    lookup.branches = Buckets.make(true);
    lookup.ranges = create<PointTree>();
    lookup.next = this.firstLookup;
    this.firstLookup = lookup;
    return lookup;
  }

  private removeLookedUp(child: AlphaNode): void {
    const lookup = this.lookupOn(child.field);
    if (child.search === Search.ByRange)
      lookup.ranges.remove(0, child.least, changetype<i32>(child));
    while (exists(child.firstBranch)) {
      const branch = child.firstBranch;
      child.firstBranch = branch.nextOfChild;
      lookup.branches.remove(branch);
      destroy(branch);
    }
    if (lookup.branches.count > 0 || !lookup.ranges.isEmpty) return;
    let before = none<Lookup>();
    for (let one = this.firstLookup; one !== lookup; one = one.next) before = one;
    if (exists(before)) before.next = lookup.next;
    else this.firstLookup = lookup.next;
    lookup.branches.destroy();
    destroy(lookup.ranges);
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
      if (!lookup.ranges.isEmpty) lookup.ranges.find(0, numberOf(value), -numberOf(value), toVisit);
      tests++;
    }
    for (let child = node.firstTried; exists(child); child = child.nextTried) {
      if (child.passes(element)) toVisit.push(child);
      tests++;
    }
  }
  return tests;
}
