// Every number and layout that the kernel (./assembly) and its callers (./network) share. This file
// is both TypeScript and AssemblyScript. The build derives the calls' types from the compiler's output.

/** The two low bits of a value's code. An even code is a whole number in place. */
export enum CodeKind {
  Symbol = 1,
  Boxed = 3,
  Mask = CodeKind.Symbol | CodeKind.Boxed,
}

export enum Relation {
  Equal,
  Different,
  Less,
  AtMost,
  Greater,
  AtLeast,
  SameType,
  /** Added to one of the others where the field is held against a computed number. */
  Computed = 8,
}

/** The steps of an expression in the exchange that are no `Operation`, and the words after each. */
export enum Fetch {
  /** The two halves of a double. */
  Constant = -1,
  /** A field of the element under test. */
  Own = -2,
  /** How many parents up from the left token, and a field of that one's element. */
  Bound = -3,
}

/** The counters, which are doubles. ./network/work.ts says what each counts. */
export enum WorkSlot {
  Change,
  Test,
  Activation,
  Comparison,
  Token,
  Ranking,
  /** Join tests that passed, after which a comparison goes on. */
  PassedTest,
  Size,
}

/** The words of a growable list, such as the exchange. */
export enum ListWord {
  Data,
  Length,
  Capacity,
}

/** What JavaScript queues for the kernel. Each is its kind, its operand, and for `Add` more. */
export enum Command {
  /** Of an element's id. The rest is as in `AddWord`. */
  Add,
  /** Of an element's id. */
  Remove,
  /** Of the best instantiation's token, or of 0 for a firing of another PE's. */
  Fire,
}

export enum CommandWord {
  Kind,
  Operand,
  Size,
}

export enum AddWord {
  Tag = 2,
  Length,
  /** The fields, and after them the two halves of each boxed number among them. */
  Fields,
}

/** What `best` returns in place of a token's number. */
export enum Answer {
  None = 0,
  /** Its slice of effort is spent. */
  Pending = -1,
  /** Some nodes have worked so much that their rules' join order should be looked at. */
  Review = -2,
}

/** An instantiation in the exchange. */
export enum MatchWord {
  Rule,
  /** The elements' ids, in the order of the conditions as written. */
  Elements,
}

/** A join test in the exchange. */
export enum TestWord {
  Relation,
  Field,
  StepsUp,
  BoundField,
  /** What `makeExpression` gave, in place of the last two; or 0. */
  Expression,
  Size,
}

/** A note of a fired instantiation that has stopped matching. */
export enum LossWord {
  Age,
  Change,
  Rule,
  Count,
  /** Their ids, in the order of the conditions as written. */
  Elements,
}
