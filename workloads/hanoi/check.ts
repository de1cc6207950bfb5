import { linesAfter, listOf } from "../workload.js";

/** Plays lines of "move FROM TO". The tower must go from the first peg to the second. */
export function checkMoves(discs: number, names: string[], lines: string[][]): string | undefined {
  const pegs = [listOf(discs, (index) => discs - index), [], []];
  const moves = linesAfter("move", lines);
  for (const [index, move] of moves.entries()) {
    const [from, to] = move.map((name): number[] | undefined => pegs[names.indexOf(name)]);
    const disc = from?.pop();
    if (!disc || !to || disc > (to.at(-1) ?? discs)) return `move ${index + 1} is not allowed`;
    to.push(disc);
  }
  if (pegs[1].length < discs) return `only ${pegs[1].length} discs have arrived`;
  return moves.length === 2 ** discs - 1 ? undefined : `${moves.length} moves are too many`;
}
