// The commands between a program's rules, as CLIPS's.
import { constantIn } from "../semantics/right-side.js";
import { FREE_ACTIONS } from "../semantics/vocabulary.js";
import { shown } from "../syntax/atoms.js";
import type { Call } from "../syntax/tree.js";
import { translateAction } from "./actions.js";
import type { Scope } from "./scope.js";

/** The commands that only list, with CLIPS's nearest where it has one. */
const LISTINGS: Record<string, string> = {
  WM: "(facts)",
  CS: "(agenda)",
  PPWM: "",
  PM: "",
  MATCHES: "",
  STRATEGY: "",
  WATCH: "",
};
const WATCHING = ["", "\n(watch rules)", "\n(watch rules)\n(watch facts)"];

/** Any command but `run` and the setting of a strategy. It may come to nothing. */
export function translateCommand(scope: Scope, call: Call): string {
  const { name, terms } = call;
  const first = constantIn(terms[0]);
  const warn = (message: string): void => scope.report.warn("not-exported", call, message);
  if (FREE_ACTIONS.has(name)) return translateAction(scope, call);
  if (name === "EXIT") return "(exit)";
  if (name === "REMOVE" && terms.some((term) => constantIn(term) === "*")) return "(retract *)";
  if (name === "WATCH" && first !== undefined) {
    if (first !== 0) warn("CLIPS shows what is watched in its own form.");
    return `(unwatch rules)\n(unwatch facts)${WATCHING[Number(first)]}`;
  }
  if (name in LISTINGS) {
    const nearest = first === undefined ? LISTINGS[name] : "";
    warn(
      nearest
        ? `this becomes ${nearest}, which lists in CLIPS's own form.`
        : "this listing is left out.",
    );
    return nearest;
  }
  scope.refuse(
    call,
    name === "REMOVE"
      ? "CLIPS numbers its facts in another way, so it cannot remove by time tag."
      : `CLIPS has nothing like ${shown(name)}.`,
  );
  return "";
}
