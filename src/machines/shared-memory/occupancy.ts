/** Equation 3.7 of Furuya's thesis: how requests, each for any of the memories, share them. */
export class Occupancy {
  /** OR: by the number of requests, the chance that they occupy so many memories. */
  private readonly occupied: number[][] = [[1]];
  private readonly known: Float64Array[][] = [];

  constructor(private readonly memories: number) {}

  /** R: the chance that so many of a queue's `own` requests are at the head of a memory. */
  served(own: number, others: number): Float64Array {
    this.known[own] ??= [];
    this.known[own][others] ??= this.workOut(own, others);
    return this.known[own][others];
  }

  private workOut(own: number, others: number): Float64Array {
    const chances = new Float64Array(Math.min(own, this.memories) + 1);
    this.occupiedBy(own + others).forEach((chance, heads) => {
      for (let ours = Math.max(0, heads - others); ours <= Math.min(own, heads); ours++) {
        const ways = choose(own, ours) * choose(others, heads - ours);
        chances[ours] += (chance * ways) / choose(own + others, heads);
      }
    });
    return chances;
  }

  /** The thesis gives no formula. One more request finds its memory either occupied or free. */
  private occupiedBy(requests: number): number[] {
    const { occupied, memories } = this;
    while (occupied.length <= requests) {
      const fewer = occupied[occupied.length - 1];
      const chanceOf = (_: unknown, count: number): number =>
        ((fewer[count] ?? 0) * count + (fewer[count - 1] ?? 0) * (memories - count + 1)) / memories;
      occupied.push(Array.from({ length: Math.min(occupied.length, memories) + 1 }, chanceOf));
    }
    return occupied[requests];
  }
}

export function choose(all: number, some: number): number {
  let ways = 1;
  for (let taken = 0; taken < some; taken++) ways *= (all - taken) / (taken + 1);
  return ways;
}
