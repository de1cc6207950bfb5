import { compareLines } from "../workload.js";

export const GENERATIONS: number = 10;
export const OFFSETS: number[][] = [-1, 0, 1]
  .flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy]))
  .filter(([dx, dy]) => dx !== 0 || dy !== 0);

export function liveCells(board: boolean[][]): number[][] {
  return board.flatMap((column, x) => column.flatMap((alive, y) => (alive ? [[x, y]] : [])));
}

function nextBoard(board: boolean[][]): boolean[][] {
  const wrap = (at: number): number => (at + board.length) % board.length;
  return board.map((column, x) =>
    column.map((alive, y) => {
      const around = OFFSETS.filter(([dx, dy]) => board[wrap(x + dx)][wrap(y + dy)]).length;
      return around === 3 || (alive && around === 2);
    }),
  );
}

/** Checks lines of "live X Y". */
export function checkBoard(first: boolean[][], lines: string[][]): string | undefined {
  let board = first;
  for (let generation = 0; generation < GENERATIONS; generation++) board = nextBoard(board);
  return compareLines("live", liveCells(board), lines);
}
