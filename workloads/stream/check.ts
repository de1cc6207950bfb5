import { compareLines, groupBy } from "../workload.js";

export type Payment = { id: number; time: number; card: number; city: string };

export const WINDOW: number = 600;

/** Checks lines of "alert EARLIER LATER" by looking back through each card's payments. */
export function checkAlerts(payments: Payment[], lines: string[][]): string | undefined {
  const alerts: number[][] = [];
  for (const own of groupBy(payments, ({ card }) => card).values()) {
    own.forEach((later, index) => {
      for (let at = index - 1; at >= 0 && later.time - own[at].time < WINDOW; at--) {
        if (own[at].city !== later.city) alerts.push([own[at].id, later.id]);
      }
    });
  }
  return compareLines("alert", alerts, lines);
}
