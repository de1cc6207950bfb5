import { linesAfter } from "../workload.js";

export interface Guest {
  name: string;
  sex: string;
  hobbies: string[];
}

/** Checks lines of "seat NUMBER GUEST". */
export function checkSeating(guests: Guest[], lines: string[][]): string | undefined {
  const places = linesAfter("seat", lines);
  if (places.length !== guests.length) {
    return `${places.length} places are given for ${guests.length} guests`;
  }
  const nameAt = new Map(places.map(([seat, name]) => [Number(seat), name]));
  const standing = new Map(guests.map((guest) => [guest.name, guest]));
  let neighbour: Guest | undefined;
  for (let seat = 1; seat <= guests.length; seat++) {
    const guest = standing.get(nameAt.get(seat) ?? "");
    if (!guest) return `seat ${seat} has no guest of its own`;
    standing.delete(guest.name);
    if (neighbour?.sex === guest.sex) return `${neighbour.name} and ${guest.name} are of one sex`;
    if (neighbour && !neighbour.hobbies.some((hobby) => guest.hobbies.includes(hobby))) {
      return `${neighbour.name} and ${guest.name} share no hobby`;
    }
    neighbour = guest;
  }
  return undefined;
}
