import { Random } from "../../src/support/random.js";
import { fixedRules, listOf, make, type Problem } from "../workload.js";
import { checkAlerts, type Payment, WINDOW } from "./check.js";

const CARDS = 500;
const CITIES = ["lima", "oslo", "osaka", "perth", "quito"];

/** About 200 payments are in the window at a time, and most are made in the card's own city. */
export function generate(size: number, seed: number): Problem {
  const random = new Random(seed);
  let time = 0;
  const payments = listOf(size, (id): Payment => {
    const card = random.below(CARDS);
    const away = random.below(5) === 0 ? 1 + random.below(4) : 0;
    time += random.below(7);
    return { id, time, card, city: CITIES[(card + away) % CITIES.length] };
  });
  return {
    rules: fixedRules("stream"),
    data: [
      make("window", { length: WINDOW }),
      ...payments.map((payment) => make("incoming", payment)),
      make("clock", { now: 0, next: 0, state: "idle" }),
    ],
    check: (lines: string[][]): string | undefined => checkAlerts(payments, lines),
  };
}
