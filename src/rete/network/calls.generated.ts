export interface Calls {
  memory: { buffer: ArrayBuffer };
  configure(list: boolean, lazy: boolean, undoDepth: number): void;
  setThresholds(few: number, longScan: number, indexCost: number, sample: number): void;
  startShedding(): void;
  setListening(listening: boolean): void;
  reserveExchange(count: number): void;
  exchangeAddress(): number;
  workAddress(): number;
  rootAddress(): number;
  commandsAddress(): number;
  obey(words: number): void;
  reserveCommands(words: number): void;
  forecast(allowance: number): number;
  forecastMatches(): number;
  bytesTaken(): number;
  listLosses(): void;
  effort(): number;
  weight(): number;
  defineNumber(code: number, value: number): void;
  makeSelector(mixed: boolean): number;
  makeOwnership(selector: number, copy: number, copies: number): number;
  makeLookupTest(parent: number, field: number): number;
  makeRangeTest(parent: number, field: number): number;
  makeTriedTest(
    parent: number,
    field: number,
    relation: number,
    operand: number,
    againstField: boolean,
  ): number;
  makeOwnerTest(parent: number, ownership: number): number;
  makeAlphaMemory(node: number, id: number): number;
  fillByScan(node: number, wider: number): void;
  fillByKey(node: number, index: number): void;
  makeBuildingIndex(): number;
  makeIndex(source: number): number;
  makeNode(
    id: number,
    first: number,
    parent: number,
    positives: number,
    followsLead: boolean,
  ): number;
  makeJoin(
    node: number,
    arrivals: number,
    stored: number,
    index: number,
    twin: number,
    negated: boolean,
    firstReview: number,
  ): void;
  makeEnd(node: number, rule: number, specificity: number): void;
  catchUp(node: number): void;
  emptyNode(node: number): void;
  dropNode(node: number): void;
  dropIndex(source: number, index: number): void;
  dropAlphaMemory(test: number): void;
  dropTest(test: number): void;
  listTokensAt(node: number): void;
  listUnjoinedAt(node: number): void;
  listConflictSet(): void;
  listMembers(source: number): void;
  listMemoriesOf(element: number): number;
  compare(a: number, b: number): number;
  elementAbove(token: number, steps: number): number;
  ownerOf(selector: number, element: number, copies: number): number;
  listOverdue(): void;
  sharersOf(source: number, field: number, most: number): number;
  arrivalsAt(source: number): number;
  sizeSumAt(source: number): number;
  conflictSetSize(): number;
  sizeOf(source: number): number;
  passedAt(node: number): number;
  heldAt(node: number): number;
  activationsAt(node: number): number;
  comparisonsAt(node: number): number;
  tokenWorkAt(node: number): number;
  joinEverything(): void;
  joinNow(number: number): void;
  workAhead(slice: number): void;
  describe(number: number): void;
  best(words: number, slice: number, mayReview: boolean): number;
  take(number: number): void;
  hasFired(number: number): number;
  setFired(number: number, fired: boolean): void;
  setStrategy(mea: boolean): void;
  drain(): void;
}
