// A network's constant tests as a machine is told of them.
import type {
  Classification,
  Condition,
  ConstantTest,
  TestedElement,
  Value,
} from "../../machines/search-steps.js";
import { type Code, indexOfCode, isSymbol, NIL } from "../codes.js";
import type { ElementId } from "../elements.js";
import type { FieldTest } from "../matcher.js";
import type { AlphaMemory } from "../network/alpha.js";
import type { Network } from "../network/network.js";

/** Gathers the elements of a cycle, since hardware tests them all at once. */
export class TestLog {
  private elements: TestedElement[] = [];
  private tests = 0;
  private conditions: Condition[] | undefined;
  private readonly byMemory = new WeakMap<AlphaMemory, Condition>();

  constructor(private readonly network: Network) {}

  /** Notes an element that the network has just taken in, and says how many tests that took. */
  note(element: ElementId): number {
    const { store } = this.network;
    const { memories, tests } = this.network.classify(element);
    const fields: Value[] = [];
    for (let field = 0; field < store.lengthOf(element); field++) {
      fields.push(this.valueOf(store.field(element, field)));
    }
    const takers = new Set(memories.slice(1).map((memory) => this.conditionOf(memory)));
    this.elements.push({ fields, takers });
    this.tests += tests;
    return tests;
  }

  /** What has been noted since the last call, if anything. Call it before the rules change. */
  take(): { tests: number; step: Classification } | undefined {
    const { elements, tests } = this;
    if (elements.length === 0) return undefined;
    this.elements = [];
    this.tests = 0;
    this.conditions ??= this.network.alpha.tested().map((memory) => this.conditionOf(memory));
    const { conditions } = this;
    const unset = this.valueOf(NIL);
    return { tests, step: { kind: "classification", conditions, elements, unset } };
  }

  noteRulesChanged(): void {
    this.conditions = undefined;
  }

  private conditionOf(memory: AlphaMemory): Condition {
    const known = this.byMemory.get(memory);
    if (known) return known;
    const tests = memory.tests.flatMap((test) =>
      test.kind === "computed" ? [] : this.testOf(test),
    );
    const furtherTests = memory.tests.length - tests.length + Number(memory.isDivided);
    const condition = { tests, furtherTests };
    this.byMemory.set(memory, condition);
    return condition;
  }

  private testOf(test: Exclude<FieldTest, { kind: "computed" }>): ConstantTest {
    const { field } = test;
    if (test.kind === "oneOf") return { field, oneOf: test.values.map((one) => this.valueOf(one)) };
    const relation = test.predicate;
    return test.kind === "constant"
      ? { field, relation, constant: this.valueOf(test.value) }
      : { field, relation, otherField: test.boundField };
  }

  private valueOf(code: Code): Value {
    return isSymbol(code)
      ? { isSymbol: true, value: indexOfCode(code) }
      : { isSymbol: false, value: this.network.store.numbers.numberOf(code) };
  }
}
