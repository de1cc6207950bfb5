// The two communicating phases of a matrix-vector product, for each kind of network.
import type { Medium } from "../machines/machine.js";
import type { Port, Wait } from "../machines/port.js";
import type { Strip } from "./block.js";

export interface Collectives {
  /** Whether every processor can read whole samples, so that the first layer distributes none. */
  readonly sharesSamples?: boolean;
  /** Gives every member of the strip's team all the pieces. */
  distribute(port: Port, strip: Strip, tag: number): Wait<void>;
  /** Leaves in each member's own piece the sum of what all the members had there. */
  sum(port: Port, strip: Strip, tag: number): Wait<void>;
}

// A layer with fewer units than processors has empty pieces. Both ends know, and skip them.
function send(port: Port, to: number, piece: Float32Array, tag: number): void {
  if (piece.length > 0) port.send(to, piece, tag);
}

function* copyIn(port: Port, from: number, piece: Float32Array, tag: number): Wait<void> {
  if (piece.length > 0) piece.set((yield* port.receive<Float32Array>(from, tag)).data);
}

function* addIn(port: Port, from: number, piece: Float32Array, tag: number): Wait<void> {
  if (piece.length === 0) return;
  addTo(piece, (yield* port.receive<Float32Array>(from, tag)).data);
  port.work("compute", "floatAdd", piece.length);
}

function addTo(sums: Float32Array, more: Float32Array): void {
  for (let at = 0; at < sums.length; at++) sums[at] += more[at];
}

/** Passes pieces once round the team, starting with the one `lag` seats behind one's own. */
function* shift(
  port: Port,
  strip: Strip,
  tag: number,
  lag: number,
  take: typeof copyIn,
): Wait<void> {
  const { ranks, seat } = strip.team;
  const behind = (seats: number): number => (seat - seats + ranks.length) % ranks.length;
  for (let step = lag; step < lag + ranks.length - 1; step++) {
    send(port, ranks[behind(-1)], strip.piece(behind(step)), tag);
    yield* take(port, ranks[behind(1)], strip.piece(behind(step + 1)), tag);
  }
}

/** Ring shifts, all processors at once (Yukawa, 4.5.1). */
const RING: Collectives = {
  distribute: (port: Port, strip: Strip, tag: number): Wait<void> =>
    shift(port, strip, tag, 0, copyIn),
  sum: (port: Port, strip: Strip, tag: number): Wait<void> => shift(port, strip, tag, 1, addIn),
};

/** Broadcasts, and partial sums sent straight to their owners (4.6.1). */
const BUS: Collectives = {
  *distribute(port: Port, strip: Strip, tag: number): Wait<void> {
    const { ranks, seat } = strip.team;
    if (ranks.length > 1 && strip.own.length > 0) port.broadcast(strip.own, tag, ranks);
    for (let other = 0; other < ranks.length; other++) {
      if (other !== seat) yield* copyIn(port, ranks[other], strip.piece(other), tag);
    }
  },
  *sum(port: Port, strip: Strip, tag: number): Wait<void> {
    const { ranks, seat } = strip.team;
    for (let other = 0; other < ranks.length; other++) {
      if (other !== seat) send(port, ranks[other], strip.piece(other), tag);
    }
    for (let other = 0; other < ranks.length; other++) {
      if (other !== seat) yield* addIn(port, ranks[other], strip.own, tag);
    }
  },
};

/** Rings suit any network with many links. Where all share one medium, they gain nothing. */
export const COLLECTIVES: Record<Medium, Collectives> = {
  links: RING,
  "shared-bus": BUS,
  memory: { ...BUS, sharesSamples: true },
};
