import type { Reporter } from "../diagnostics.js";
import type { Call } from "../syntax/tree.js";

/** How a built-in is written, and how many terms it takes. */
export interface Usage {
  form: string;
  least: number;
  most: number;
}

const MANY = Number.POSITIVE_INFINITY;

function usages(...rows: [form: string, least: number, most: number][]): Map<string, Usage> {
  const nameOf = (form: string): string => form.split(/[() ]/)[1].toUpperCase();
  return new Map(rows.map(([form, least, most]) => [nameOf(form), { form, least, most }]));
}

/** Actions that need no matched elements, and so are commands too. */
export const FREE_ACTIONS: ReadonlyMap<string, Usage> = usages(
  ["(make class ^attribute value …)", 1, MANY],
  ["(write value …)", 0, MANY],
  ["(call function value …)", 1, MANY],
  ["(openfile name path in|out)", 3, 3],
  ["(closefile name …)", 1, MANY],
  ["(default name write|accept|trace)", 2, 2],
  ["(excise rule …)", 1, MANY],
);

export const ACTIONS: ReadonlyMap<string, Usage> = new Map([
  ...FREE_ACTIONS,
  ...usages(
    ["(modify element ^attribute value …)", 1, MANY],
    ["(remove element …)", 1, MANY],
    ["(bind <variable> value …)", 1, MANY],
    ["(cbind <element>)", 1, 1],
    ["(halt)", 0, 0],
    ["(build name conditions --> actions)", 0, MANY],
  ),
]);

export const FUNCTIONS: ReadonlyMap<string, Usage> = usages(
  ["(compute value operator value …)", 1, MANY],
  ["(substr element from to)", 3, 3],
  ["(litval attribute)", 1, 1],
  ["(genatom)", 0, 0],
  ["(accept [file])", 0, 1],
  ["(acceptline [file] default …)", 0, MANY],
  ["(crlf)", 0, 0],
  ["(tabto column)", 1, 1],
  ["(rjust width)", 1, 1],
);

export const COMMANDS: ReadonlyMap<string, Usage> = usages(
  ["(remove tag … | *)", 1, MANY],
  ["(run [cycles])", 0, 1],
  ["(strategy [lex|mea])", 0, 1],
  ["(watch [0|1|2])", 0, 1],
  ["(wm [tag …])", 0, MANY],
  ["(ppwm [class ^attribute value …])", 0, MANY],
  ["(pm [rule …])", 0, MANY],
  ["(cs)", 0, 0],
  ["(matches rule …)", 1, MANY],
  ["(pbreak [rule …])", 0, MANY],
  ["(back [firings])", 0, 1],
  ["(exit)", 0, 0],
);

/** Whether a call has as many terms as its usage wants. If not, that is reported. */
export function checkCount(report: Reporter, call: Call, { form, least, most }: Usage): boolean {
  const { length } = call.terms;
  if (length >= least && length <= most) return true;
  const problem = length < least ? "something is missing" : "there is too much";
  report.error("bad-arguments", call.terms[most] ?? call, `${problem} here. Write ${form}.`);
  return false;
}
