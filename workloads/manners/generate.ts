import { upTo } from "../../src/support/arrays.js";
import { Random } from "../../src/support/random.js";
import { fixedRules, make, type Problem } from "../workload.js";
import { checkSeating, type Guest } from "./check.js";

const HOBBIES = ["chess", "music", "sailing"];

function inviteGuests(count: number, random: Random): Guest[] {
  // An odd row must start with the sex that has one more. Engines start from the first guest or
  // the last, so both are of that sex.
  const between = upTo(count - 2).map((index) => (index % 2 === 1 ? "male" : "female"));
  const sexes = ["female", ...random.shuffle(between), count % 2 === 1 ? "female" : "male"];
  return sexes.map((sex, index) => ({
    name: `guest-${index + 1}`,
    sex,
    hobbies: random.shuffle([...HOBBIES]).slice(0, 2 + random.below(2)),
  }));
}

export function generate(size: number, seed: number): Problem {
  const guests = inviteGuests(size, new Random(seed));
  return {
    rules: fixedRules("manners"),
    data: [
      ...guests.flatMap(({ name, sex, hobbies }) =>
        hobbies.map((hobby) => make("guest", { name, sex, hobby })),
      ),
      make("table", { seats: size }),
      make("next-plan", { number: 1 }),
      make("stage", { name: "begin" }),
    ],
    check: (lines: string[][]): string | undefined => checkSeating(guests, lines),
  };
}
