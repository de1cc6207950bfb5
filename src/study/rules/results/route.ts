// What the results on the thesis's route search share.
import { type Variation, varied } from "../../ranges.js";
import { OnPresto, type PrestoSetup } from "./on-presto.js";

export const OUR_ROUTE =
  "The program is lost. Ours, route, is fitted to what the thesis says of it and to Table 3.2, but to no speed-up.";

/** Fewer than elsewhere, since each is another map, and a run takes about a second. */
export const OTHER_MAPS: Variation<{ seed: number }> = varied("seed", [2, 3], "seeds 1 to 3");

export function routeOn(setup: PrestoSetup): Promise<OnPresto> {
  return OnPresto.load("route", setup);
}
