// Two's-complement fixed point. A number is held as the whole count of its smallest unit.

/** Rounds to the nearest unit. A result that does not fit stays at the limit, and is counted. */
export class FixedPoint {
  readonly name: string;
  readonly one: number;
  readonly least: number;
  readonly most: number;
  overflows = 0;

  /** `integerBits` includes the sign. Products are exact for up to 32 bits in all, 21 of them fraction. */
  constructor(integerBits: number, fractionBits: number) {
    this.name = `${integerBits}.${fractionBits}`;
    this.one = 2 ** fractionBits;
    this.least = -(2 ** (integerBits + fractionBits - 1));
    this.most = -this.least - 1;
  }

  fromNumber(value: number): number {
    return this.fit(Math.floor(value * this.one + 0.5));
  }

  toNumber(fixed: number): number {
    return fixed / this.one;
  }

  onesComplement(fixed: number): number {
    return ~fixed;
  }

  /** The two's complement. */
  negate(fixed: number): number {
    return this.add(this.onesComplement(fixed), 1);
  }

  add(left: number, right: number): number {
    return this.fit(left + right);
  }

  multiply(left: number, right: number): number {
    return this.fit(Math.floor((left * right) / this.one + 0.5));
  }

  divide(left: number, right: number): number {
    return this.fit(Math.floor((left * this.one) / right + 0.5));
  }

  private fit(units: number): number {
    if (units >= this.least && units <= this.most) return units;
    this.overflows++;
    return units < 0 ? this.least : this.most;
  }
}
