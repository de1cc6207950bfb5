/** The processors whose blocks span the same units of a layer. Each owns a piece of that span. */
export interface Team {
  readonly ranks: readonly number[];
  /** This processor's place in `ranks`. */
  readonly seat: number;
  /** The span's first unit, counted in the whole layer. */
  readonly first: number;
  /** Seat k owns the units from `cuts[k]` up to `cuts[k + 1]`, counted from `first`. */
  readonly cuts: readonly number[];
}

/** The two sides of one processor's block. */
export interface Teams {
  readonly inputs: Team;
  readonly outputs: Team;
}

export function spanOf({ cuts }: Team): number {
  return cuts[cuts.length - 1];
}

/** A layer has a piece for each of the `pes`; the team owns the `index`th run of those pieces. */
export function team(
  ranks: number[],
  rank: number,
  index: number,
  units: number,
  pes: number,
): Team {
  const start = (seat: number): number => Math.floor(((index * ranks.length + seat) * units) / pes);
  const first = start(0);
  const cuts = Array.from({ length: ranks.length + 1 }, (_, seat) => start(seat) - first);
  return { ranks, seat: ranks.indexOf(rank), first, cuts };
}
