// A table with its numbers of PEs across the top, and a row for each series.
import type { Row, Table } from "../../support/table.js";
import { isPesHeading } from "./columns.js";

const WHOLE_NUMBER = /^\d+$/;

/** The same times with a row for each, if the first row is such as "threads,1,2,4". */
export function unfolded(table: Table): Table {
  const [top, ...rows] = table.header ? [table.header, ...table.rows] : table.rows;
  const [corner, ...counts] = top.cells;
  const isAcross = counts.length > 1 && counts.every((cell) => WHOLE_NUMBER.test(cell));
  if (!isAcross || !isPesHeading(corner) || rows.length === 0) return table;
  // Above the PEs themselves, the other headings would be the names of series.
  if (rows.some(({ cells }) => cells[0] === "" || WHOLE_NUMBER.test(cells[0]))) return table;
  const header = { line: top.line, cells: ["series", corner, "time"] };
  const runs = rows.flatMap(({ line, cells: [series, ...times] }): Row[] =>
    times.flatMap((time, at) => (time === "" ? [] : { line, cells: [series, counts[at], time] })),
  );
  return table.rearranged(header, runs);
}
