import { compareLines } from "../workload.js";

/** Checks lines of "seat ENROLMENT ROOM", given each course's room and each enrolment's course. */
export function checkSeats(
  rooms: number[],
  courses: number[],
  lines: string[][],
): string | undefined {
  return compareLines(
    "seat",
    courses.map((course, id) => [id, rooms[course]]),
    lines,
  );
}
