// A study of all machines as a page: the verdict first, and then its evidence.
import { OVER_PLAIN } from "../study/hardware.js";
import { capitalised } from "../support/phrases.js";
import {
  COMPARISON_CAVEAT,
  comparisonGrid,
  isOverOwnPe,
  REFUSED_HEADING,
  reasonFor,
  refusalSentences,
  type Showing,
  showingsByKind,
  verdictSentences,
} from "./comparison.js";
import { curvesOf } from "./curves.js";
import { markup } from "./markup.js";
import { type Gallery, list, rerunSection, type Section, table } from "./page.js";
import { extraQuantity, SPEEDUP } from "./quantities.js";
import { chartsOver, pageCurve, type Study } from "./study-figures.js";
import { baselineLine, figuresTable, folded } from "./study-page.js";

function kindSection(study: Study, showings: Showing[], at: number, gallery: Gallery): Section {
  const [{ kind }] = showings;
  const names = showings.map(({ machine }) => machine.name);
  const points = study.points.filter(({ machine }) => names.includes(machine ?? ""));
  const curves = curvesOf(
    points.filter(({ machine }) =>
      points.some((other) => other.machine === machine && other.pes > 1),
    ),
  );
  const overPlain = study.extraFigures.filter(({ key }) => key === OVER_PLAIN.key);
  const charts = curves.flatMap((curve) => {
    const quantity = isOverOwnPe(curve.points[0]) ? SPEEDUP : extraQuantity(overPlain);
    return chartsOver(study, [pageCurve(study, curve)], quantity);
  });
  const content = [
    list(
      showings.map(
        (showing) =>
          markup`<b>${showing.machine.name}</b>, ${showing.machine.description}: ${reasonFor(study, showing)}`,
      ),
    ),
    gallery.show(charts, "speedup"),
    folded("Every point", figuresTable({ ...study, points })),
  ];
  return { anchor: `kind-${at + 1}`, heading: capitalised(kind), content };
}

export function comparisonSections(study: Study, gallery: Gallery): Section[] {
  const kinds = showingsByKind(study);
  const { head, rows } = comparisonGrid(kinds);
  const refusals = refusalSentences(study);
  const verdict = markup`${verdictSentences(study, kinds).map((text) => markup`<p><b>${text}</b></p>\n`)}
${list(kinds.map(([leader]) => markup`<b>${leader.kind}:</b> ${reasonFor(study, leader)}`))}
${table(head, rows)}<p class="faint">${COMPARISON_CAVEAT}</p>
${refusals.length > 0 && markup`<h3>${REFUSED_HEADING}</h3>${list(refusals)}`}`;
  return [
    { anchor: "verdict", heading: "Which kind of machine suits it", content: verdict },
    ...kinds.map((showings, at) => kindSection(study, showings, at, gallery)),
    {
      anchor: "again",
      heading: "To run it again",
      content: [baselineLine(study), rerunSection(study.machines, study.provenance)],
    },
  ];
}
