// Turns a knowledge base into the prover's rules, with the improvements and the orders of literals
// of Hagen, Goodwin and Sattar.
import { Random } from "../../support/random.js";
import { argumentsOf, type Functor, functorOf, Var } from "../terms/terms.js";
import { type Hypothesis, type KnowledgeBase, type Literal, literalText } from "./knowledge.js";

/** In the paper's order. Each names what it leaves out. */
export const IMPROVEMENTS = [
  "loop-checks",
  "ancestor-checks",
  "tautologies",
  "undefined-calls",
  "duplicate-clauses",
  "duplicate-literals",
] as const;
export type Improvement = (typeof IMPROVEMENTS)[number];

/** The paper's, and then ours, without which a recursive fact's contrapositive may never end. */
export const ORDERS = [
  "as-is",
  "instantiated-first",
  "instantiated-last",
  "hypotheses-first",
  "hypotheses-last",
  "random",
  "negations-last",
] as const;
export type Order = (typeof ORDERS)[number];

/** Ancestors are kept in one list, in one for each sign, or in one for each predicate. */
export const ANCESTOR_LISTS = ["1", "2", "n"] as const;
export type AncestorLists = (typeof ANCESTOR_LISTS)[number];

export interface RuleOptions {
  order?: Order;
  /** Of the random order. */
  seed?: number;
  ancestors?: AncestorLists;
  without?: readonly Improvement[];
}

/** `p` and `not p` are two predicates, each the other's complement. */
export class Predicate {
  readonly complement: Predicate;
  readonly rules: Rule[] = [];
  readonly hypotheses: Hypothesis[] = [];
  /** The list of ancestors that its goals go in. */
  list = 0;
  checksLoops = true;
  checksAncestors = true;

  constructor(complement?: Predicate) {
    this.complement = complement ?? new Predicate(this);
  }
}

export interface Call extends Literal {
  predicate: Predicate;
}

export interface Rule {
  head: Call;
  body: Call[];
}

export const complementOf = ({ atom, isNegated, predicate }: Call): Call => ({
  atom,
  isNegated: !isNegated,
  predicate: predicate.complement,
});

/** The share of its arguments that are not variables. Assumed: the paper gives no measure. */
function instantiation({ atom }: Call): number {
  const args = argumentsOf(atom);
  return args.length === 0 ? 1 : args.filter((one) => !(one instanceof Var)).length / args.length;
}

const isHypothesis = ({ predicate }: Call): number => Number(predicate.hypotheses.length > 0);

/** Literals of equal merit stay as they were written. */
const ARRANGE: Record<Order, (body: Call[], random: Random) => Call[]> = {
  "as-is": (body: Call[]): Call[] => body,
  "instantiated-first": (body: Call[]): Call[] =>
    body.sort((a, b) => instantiation(b) - instantiation(a)),
  "instantiated-last": (body: Call[]): Call[] =>
    body.sort((a, b) => instantiation(a) - instantiation(b)),
  "hypotheses-first": (body: Call[]): Call[] =>
    body.sort((a, b) => isHypothesis(b) - isHypothesis(a)),
  "hypotheses-last": (body: Call[]): Call[] =>
    body.sort((a, b) => isHypothesis(a) - isHypothesis(b)),
  random: (body: Call[], random: Random): Call[] => random.shuffle(body),
  "negations-last": (body: Call[]): Call[] =>
    body.sort((a, b) => Number(a.isNegated) - Number(b.isNegated)),
};

/** The same for two rules that differ only in the names of their variables. */
function textsOf({ head, body }: Rule): string[] {
  const numbers = new Map<Var, number>();
  const nameOf = (variable: Var): string => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return `_${numbers.get(variable)}`;
  };
  return [head, ...body].map((literal) => literalText(literal, nameOf));
}

function withoutRepeats(rules: Rule[], drops: (what: Improvement) => boolean): Rule[] {
  const seen = new Set<string>();
  return rules.flatMap((rule) => {
    const [head, ...body] = textsOf(rule);
    if (drops("tautologies") && body.includes(head)) return [];
    const firsts = new Map<string, number>();
    for (const [at, text] of body.entries()) if (!firsts.has(text)) firsts.set(text, at);
    const isKept = (_: unknown, at: number): boolean =>
      !drops("duplicate-literals") || firsts.get(body[at]) === at;
    const key = [head, ...body.filter(isKept)].join("\n");
    if (drops("duplicate-clauses") && seen.has(key)) return [];
    seen.add(key);
    return [{ head: rule.head, body: rule.body.filter(isKept) }];
  });
}

/** Dropping a predicate's last rule leaves it undefined in turn. */
function withoutUndefinedCalls(rules: Rule[], observation: Call[]): Rule[] {
  // The complement of an observed literal needs no rule: it can succeed against that ancestor.
  const spared = new Set(observation.map(({ predicate }) => predicate.complement));
  const left = new Map<Predicate, number>();
  const callers = new Map<Predicate, Rule[]>();
  for (const rule of rules) {
    left.set(rule.head.predicate, (left.get(rule.head.predicate) ?? 0) + 1);
    for (const { predicate } of rule.body) {
      if (!callers.has(predicate)) callers.set(predicate, []);
      callers.get(predicate)?.push(rule);
    }
  }
  const kept = new Set(rules);
  const suspects = [...callers.keys()];
  for (const suspect of suspects) {
    if (left.get(suspect) || suspect.hypotheses.length > 0 || spared.has(suspect)) continue;
    for (const rule of callers.get(suspect) ?? []) {
      if (!kept.delete(rule)) continue;
      left.set(rule.head.predicate, (left.get(rule.head.predicate) as number) - 1);
      suspects.push(rule.head.predicate);
    }
    callers.delete(suspect);
  }
  return [...kept];
}

/** The rules that serve one observation. */
export class RuleSet {
  readonly observation: Call[];
  readonly size: number;
  private readonly positives = new Map<Functor, Predicate>();

  constructor(base: KnowledgeBase, observation: Literal[], options: RuleOptions = {}) {
    const { order = "as-is", seed = 1, ancestors = "2", without = [] } = options;
    const drops = (what: Improvement): boolean => !without.includes(what);
    this.observation = observation.map((literal) => this.callOf(literal));
    for (const one of base.hypotheses) this.callOf(one).predicate.hypotheses.push(one);

    let rules = base.clauses.flatMap(({ literals }) => {
      const heads = literals.map((literal) => this.callOf(literal));
      const calls = heads.map(complementOf);
      return heads.map((head, at): Rule => ({ head, body: calls.toSpliced(at, 1) }));
    });
    rules = withoutRepeats(rules, drops);
    if (drops("undefined-calls")) rules = withoutUndefinedCalls(rules, this.observation);
    const random = new Random(seed);
    for (const { head, body } of rules) {
      head.predicate.rules.push({ head, body: ARRANGE[order](body, random) });
    }
    this.size = rules.length;

    const predicates = [...this.positives.values()].flatMap((one) => [one, one.complement]);
    for (const [at, predicate] of predicates.entries()) {
      predicate.list = ancestors === "n" ? at : at % Number(ancestors);
      // A predicate with nothing but facts is never an ancestor.
      if (predicate.rules.some(({ body }) => body.length > 0)) continue;
      predicate.checksLoops = !drops("loop-checks");
      predicate.complement.checksAncestors = !drops("ancestor-checks");
    }
  }

  callOf({ atom, isNegated }: Literal): Call {
    const positive = this.positives.get(functorOf(atom)) ?? new Predicate();
    this.positives.set(functorOf(atom), positive);
    return { atom, isNegated, predicate: isNegated ? positive.complement : positive };
  }
}
