// Evaluates arithmetic. Integers are exact up to 2^53, and there are none beyond.
import {
  Atom,
  CONS,
  deref,
  Float,
  type Functor,
  functorNamed,
  indicatorOf,
  NIL,
  Struct,
  type Term,
  Var,
} from "./terms.js";
import {
  instantiationError,
  oneMoreCell,
  standardError,
  type Thrown,
  typeError,
} from "./thrown.js";

export type Value = number | Float;
export type Evaluable = (a: Value, b: Value) => Value;

const evaluationError = (what: string): Thrown => standardError("evaluation_error", what);

export const realOf = (value: Value): number => (typeof value === "number" ? value : value.value);

function integer(value: number): number {
  // Adding 0 turns -0 into 0.
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value + 0;
  throw evaluationError("int_overflow");
}

function float(value: number): Float {
  if (Number.isFinite(value)) return new Float(value);
  throw evaluationError(Number.isNaN(value) ? "undefined" : "float_overflow");
}

function whole(value: Value): number {
  if (typeof value === "number") return value;
  throw typeError("integer", value);
}

function divisor(value: number): number {
  if (value === 0) throw evaluationError("zero_divisor");
  return value;
}

const onIntegers =
  (apply: (a: number, b: number) => number): Evaluable =>
  (a: Value, b: Value): Value =>
    integer(apply(whole(a), whole(b)));

const onReals =
  (apply: (a: number) => number): Evaluable =>
  (a: Value): Value =>
    float(apply(realOf(a)));

const rounding =
  (apply: (a: number) => number): Evaluable =>
  (a: Value): Value =>
    integer(apply(realOf(a)));

const keepingType =
  (apply: (a: number) => number): Evaluable =>
  (a: Value): Value =>
    typeof a === "number" ? integer(apply(a)) : float(apply(a.value));

/** JavaScript's own operators see only 32 bits. */
function bitwise(
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
): Evaluable {
  return onIntegers((a, b) =>
    (a | 0) === a && (b | 0) === b ? narrow(a, b) : Number(wide(BigInt(a), BigInt(b))),
  );
}

const quotient = (a: number, b: number): number => (a - (a % divisor(b))) / b;

function modulo(a: number, b: number): number {
  const rest = a % divisor(b);
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

const shifted = (a: number, by: number): number =>
  a === 0 ? 0 : Math.floor(a * 2 ** Math.max(by, -64));
const nearest = (a: number): number => Math.sign(a) * Math.round(Math.abs(a));
const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

function logarithm(a: number): number {
  if (a <= 0) throw evaluationError("undefined");
  return Math.log(a);
}

function integerPower(base: number, exponent: number): number {
  if (Math.abs(base) === 1) return exponent % 2 === 0 ? 1 : base;
  if (exponent < 0) throw typeError("float", divisor(base));
  // Math.pow may be off by one, so it only says whether the result is in range.
  integer(base ** exponent);
  return base === 0 && exponent > 0 ? 0 : integer(Number(BigInt(base) ** BigInt(exponent)));
}

function power(a: Value, b: Value): Value {
  if (typeof a === "number" && typeof b === "number") return integerPower(a, b);
  return float(realOf(a) ** realOf(b));
}

function divide(a: Value, b: Value): Value {
  const ratio = realOf(a) / divisor(realOf(b));
  return typeof a === "number" && typeof b === "number" && a % b === 0 ? ratio + 0 : float(ratio);
}

const CONSTANTS: Record<string, Value> = {
  pi: new Float(Math.PI),
  e: new Float(Math.E),
  epsilon: new Float(Number.EPSILON),
  inf: new Float(Number.POSITIVE_INFINITY),
  max_integer: Number.MAX_SAFE_INTEGER,
  min_integer: Number.MIN_SAFE_INTEGER,
};

const UNARY: Record<string, Evaluable> = {
  "-": keepingType((a) => -a),
  "+": (a: Value): Value => a,
  abs: keepingType(Math.abs),
  sign: keepingType(Math.sign),
  "\\": (a: Value): Value => integer(-whole(a) - 1),
  float: onReals((a) => a),
  integer: rounding(nearest),
  round: rounding(nearest),
  truncate: rounding(Math.trunc),
  floor: rounding(Math.floor),
  ceiling: rounding(Math.ceil),
  float_integer_part: keepingType(Math.trunc),
  float_fractional_part: keepingType((a) => a - Math.trunc(a)),
  log: onReals(logarithm),
  ...Object.fromEntries(
    (["sqrt", "exp", "sin", "cos", "tan", "asin", "acos", "atan"] as const).map((name) => [
      name,
      onReals(Math[name]),
    ]),
  ),
};

// The first three are written out, since most time goes to them.
const BINARY: Record<string, Evaluable> = {
  "+": (a: Value, b: Value): Value =>
    typeof a === "number" && typeof b === "number" ? integer(a + b) : float(realOf(a) + realOf(b)),
  "-": (a: Value, b: Value): Value =>
    typeof a === "number" && typeof b === "number" ? integer(a - b) : float(realOf(a) - realOf(b)),
  "*": (a: Value, b: Value): Value =>
    typeof a === "number" && typeof b === "number" ? integer(a * b) : float(realOf(a) * realOf(b)),
  "/": divide,
  "//": onIntegers(quotient),
  div: onIntegers((a, b) => quotient(a - modulo(a, b), b)),
  mod: onIntegers(modulo),
  rem: onIntegers((a, b) => a % divisor(b)),
  min: (a: Value, b: Value): Value => (realOf(b) < realOf(a) ? b : a),
  max: (a: Value, b: Value): Value => (realOf(b) > realOf(a) ? b : a),
  gcd: onIntegers(gcd),
  "^": power,
  "**": (a: Value, b: Value): Value =>
    realOf(b) < 0 && Math.abs(realOf(a)) !== 1
      ? float(divisor(realOf(a)) ** realOf(b))
      : power(a, b),
  "<<": onIntegers(shifted),
  ">>": onIntegers((a, b) => shifted(a, -b)),
  "/\\": bitwise(
    (a, b) => a & b,
    (a, b) => a & b,
  ),
  "\\/": bitwise(
    (a, b) => a | b,
    (a, b) => a | b,
  ),
  xor: bitwise(
    (a, b) => a ^ b,
    (a, b) => a ^ b,
  ),
  atan2: (a: Value, b: Value): Value => float(Math.atan2(realOf(a), realOf(b))),
};

/** A unary one ignores its second argument. */
export const EVALUABLES: ReadonlyMap<Functor, Evaluable> = new Map(
  [UNARY, BINARY].flatMap((table, at) =>
    Object.entries(table).map(([name, apply]) => [functorNamed(name, at + 1), apply] as const),
  ),
);

export const COMPARISONS: ReadonlyMap<Functor, (a: number, b: number) => boolean> = new Map(
  Object.entries({
    "=:=": (a: number, b: number): boolean => a === b,
    "=\\=": (a: number, b: number): boolean => a !== b,
    "<": (a: number, b: number): boolean => a < b,
    ">": (a: number, b: number): boolean => a > b,
    "=<": (a: number, b: number): boolean => a <= b,
    ">=": (a: number, b: number): boolean => a >= b,
  }).map(([name, holds]) => [functorNamed(name, 2), holds]),
);

const notEvaluable = (functor: Functor): Thrown => typeError("evaluable", indicatorOf(functor));

function evaluateCompound(expression: Term): Value {
  const todo: (Term | Functor)[] = [expression];
  const values: Value[] = [];
  for (let cells = 0; todo.length > 0; ) {
    const next = todo.pop() as Term | Functor;
    if (typeof next === "object" && "arity" in next) {
      const b = next.arity === 2 ? (values.pop() as Value) : 0;
      values.push((EVALUABLES.get(next) as Evaluable)(values.pop() as Value, b));
      continue;
    }
    const term = deref(next);
    if (term instanceof Var) throw instantiationError();
    if (term instanceof Atom) {
      if (!Object.hasOwn(CONSTANTS, term.name)) throw notEvaluable(term.functor(0));
      values.push(CONSTANTS[term.name]);
    } else if (term instanceof Struct) {
      cells = oneMoreCell(cells);
      const { functor, args } = term;
      // "a" is a list of one code.
      if (functor === CONS && deref(args[1]) === NIL) todo.push(args[0]);
      else if (EVALUABLES.has(functor)) todo.push(functor, ...args.toReversed());
      else throw notEvaluable(functor);
    } else values.push(term);
  }
  return values[0];
}

/** Recursion is much the quicker way, and is safe for the first so many parts of an expression. */
const QUICK_PARTS = 64;
let quickPartsLeft = 0;

function evaluatePart(expression: Term): Value {
  const term = deref(expression);
  if (typeof term === "number" || term instanceof Float) return term;
  const apply = term instanceof Struct && quickPartsLeft-- > 0 && EVALUABLES.get(term.functor);
  if (!apply) return evaluateCompound(term);
  const { args } = term as Struct;
  return apply(evaluatePart(args[0]), args.length > 1 ? evaluatePart(args[1]) : 0);
}

export function evaluate(expression: Term): Value {
  quickPartsLeft = QUICK_PARTS;
  return evaluatePart(expression);
}
