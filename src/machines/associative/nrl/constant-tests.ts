// RETE's constant tests. The elements that a cycle has made are written into the array, and each
// condition on one of their classes is then searched for among them all at once.
import type {
  Classification,
  Condition,
  ConstantTest,
  Relation,
  SearchStep,
  TestedElement,
  Value,
} from "../../search-steps.js";
import { type ArraySetting, type ArrayUse, disagreement } from "../use.js";
import { NrlArray, type ResponseBit, RRB } from "./array.js";
import { ElementLayout } from "./layout.js";
import { programFor, type SearchProgram } from "./programs.js";

/** The bits of the response store, beside the RRB. */
const LOADED = 1;
const SCRATCH = [2, 3] as const;

/** Stands for the class of a condition that asks for none. */
const ANY_CLASS = -1;

function classOf({ tests }: Condition): number {
  const [test] = tests;
  const isOfClass = test?.field === 0 && "constant" in test && test.relation === "=";
  return isOfClass && test.constant.isSymbol ? test.constant.value : ANY_CLASS;
}

function holds(left: Value, relation: Relation, right: Value): boolean {
  const isAlike = left.isSymbol === right.isSymbol;
  const isEqual = isAlike && left.value === right.value;
  if (relation === "<=>") return isAlike;
  if (relation === "=" || relation === "<>") return isEqual === (relation === "=");
  if (left.isSymbol || right.isSymbol) return false;
  return isEqual ? relation.endsWith("=") : left.value < right.value === relation.startsWith("<");
}

function passes(test: ConstantTest, fields: readonly Value[], unset: Value): boolean {
  const value = fields[test.field] ?? unset;
  if ("oneOf" in test) return test.oneOf.some((one) => holds(value, "=", one));
  const other = "constant" in test ? test.constant : (fields[test.otherField] ?? unset);
  return holds(value, test.relation, other);
}

export class ConstantTests implements ArrayUse {
  wordsNeeded = 0;
  isTooNarrow = false;
  private readonly layout: ElementLayout;
  private readonly array: NrlArray;
  private conditions: readonly Condition[] = [];
  private readonly programs = new WeakMap<Condition, SearchProgram>();
  private readonly byClass = new Map<number, SearchProgram[]>();

  constructor(private readonly setting: ArraySetting) {
    const { words, clock, number } = setting;
    this.layout = new ElementLayout(number("array.fields"), number("array.code"));
    const design = {
      words,
      bits: this.layout.bits,
      chipBits: number("array.chip"),
      fanIn: number("array.fanIn"),
      resolverBase: number("array.resolver"),
      decoding: number("array.decode"),
    };
    this.array = new NrlArray(design, clock);
  }

  run(step: SearchStep): number {
    if (step.kind !== "classification") return 0;
    const { words, prices } = this.setting;
    const { conditions, elements } = step;
    if (conditions !== this.conditions) this.compile(conditions);
    this.wordsNeeded = Math.max(this.wordsNeeded, elements.length);
    let tests = 0;
    for (let start = 0; start < elements.length; start += words) {
      tests += this.classify(elements.slice(start, start + words), step);
    }
    const packing = elements.length * this.layout.places.size * (prices.load + prices.integer);
    return packing + tests * prices.test;
  }

  /** Like the building of a network, this is not timed. */
  private compile(conditions: readonly Condition[]): void {
    const { programs, byClass } = this;
    this.conditions = conditions;
    byClass.clear();
    for (const condition of conditions) {
      const program = programs.get(condition) ?? programFor(condition, this.layout);
      programs.set(condition, program);
      this.isTooNarrow ||= program.lacksPlace;
      const ofClass = byClass.get(classOf(condition)) ?? [];
      ofClass.push(program);
      byClass.set(classOf(condition), ofClass);
    }
  }

  /** Tests one load of elements, and says how many tests that leaves to the PE. */
  private classify(elements: readonly TestedElement[], { unset }: Classification): number {
    const { array, layout } = this;
    const { clock } = this.setting;
    const classes = new Set([ANY_CLASS]);
    const start = clock.time;
    let unfound = 0;
    array.clear(LOADED);
    for (const [address, { fields, takers }] of elements.entries()) {
      array.write(address, layout.wordFor(fields, unset), LOADED);
      const { isSymbol, value } = fields[0] ?? unset;
      if (isSymbol) classes.add(value);
      unfound += takers.size;
    }
    clock.loadedSince(start);

    let tests = 0;
    for (const ofClass of classes) {
      for (const { condition, stages, rest } of this.byClass.get(ofClass) ?? []) {
        this.search(stages);
        while (array.responds(RRB)) {
          const { fields, takers } = elements[array.takeResponse()];
          const failed = rest.findIndex((test) => !passes(test, fields, unset));
          tests += failed < 0 ? rest.length + condition.furtherTests : failed + 1;
          if (failed >= 0) continue;
          if (takers.has(condition)) unfound--;
          else if (condition.furtherTests === 0) throw disagreement("an element's constant tests");
        }
      }
    }
    if (unfound !== 0) throw disagreement("how many conditions take an element");
    return tests;
  }

  /** Leaves the RRB set in the words that pass every stage. */
  private search(stages: SearchProgram["stages"]): void {
    const { array } = this;
    let among: ResponseBit = LOADED;
    for (let stage = 0; stage < stages.length && array.responds(among); stage++) {
      const marked = stage === stages.length - 1 ? RRB : SCRATCH[stage % 2];
      for (const command of stages[stage]) array.search(command, among, marked);
      if (among !== LOADED) array.clear(among);
      among = marked;
    }
  }
}
