// What QA-2's builders counted for their own programs, with the word changed in several ways.
import { median } from "../../support/statistics.js";
import type { CountedRun, Gauge } from "../gauges.js";
import { wordFormatOf } from "./microcode.js";

export const WIDTHS = [1, 2, 4, 8, 16] as const;

export interface PublishedSteps {
  /** At each of `WIDTHS`, as far as they go. The memory ports grow with the ALUs. */
  readonly byWidth: readonly number[];
  /** These two are with four ALUs. */
  readonly unchained: number;
  readonly simpleBranches?: number;
}

export const PUBLISHED_STEPS: Readonly<Record<string, PublishedSteps>> = {
  // Yuasa et al., Tables 2 and 3: steps for 30 cubes.
  SCAN: {
    byWidth: [1_054_245, 576_686, 346_775, 302_291, 282_842],
    unchained: 416_237,
    simpleBranches: 495_642,
  },
  WCLOR: {
    byWidth: [169_361, 109_871, 66_199, 49_690, 44_363],
    unchained: 82_708,
    simpleBranches: 89_518,
  },
  SORT: {
    byWidth: [1_344_423, 728_572, 437_245, 299_401, 280_297],
    unchained: 559_278,
    simpleBranches: 797_517,
  },
  DIVIDE: {
    byWidth: [436_447, 268_220, 138_174, 138_174, 138_174],
    unchained: 268_222,
    simpleBranches: 319_240,
  },
  ZWRITE: {
    byWidth: [1_033_599, 520_659, 270_836, 198_031, 165_060],
    unchained: 284_612,
    simpleBranches: 364_761,
  },
  // Kitamura et al., Table 3: relative to four ALUs.
  Prolog: { byWidth: [2.94, 1.65, 1, 0.79], unchained: 1.38 },
  Lisp: { byWidth: [2.51, 1.65, 1, 0.97], unchained: 1.49 },
};

const REAL_ALUS = 4;
const REAL_TESTS = 8;

/** Each program's steps with one ALU over its steps with these, where those were published. */
export function publishedGains(alus: number, chaining: boolean): number[] {
  const at = (WIDTHS as readonly number[]).indexOf(alus);
  return Object.values(PUBLISHED_STEPS).flatMap(({ byWidth, unchained }) => {
    const steps = chaining ? byWidth[at] : alus === REAL_ALUS ? unchained : undefined;
    return steps === undefined ? [] : [byWidth[0] / steps];
  });
}

function gauge(
  figure: Pick<Gauge, "key" | "label" | "meaning">,
  choose: (gains: number[]) => number,
): Gauge {
  const read = ({ machine, pes }: CountedRun): number | undefined => {
    const { fields, chaining } = wordFormatOf(machine.numbers);
    if (pes > 1 || fields.branch !== REAL_TESTS || fields.memory !== fields.alu) return undefined;
    const gains = publishedGains(fields.alu, chaining);
    return gains.length > 0 ? choose(gains) : undefined;
  };
  return { ...figure, kind: "published", read };
}

/** They appear only on one PE whose word is one that the papers tried. */
export const PUBLISHED_GAUGES: readonly Gauge[] = [
  gauge(
    {
      key: "gainPublished",
      label: "gain",
      meaning:
        "for comparison only, the median of other programs on QA-2 (Kitamura et al., Yuasa et al.): five graphics routines and, up to 8 ALUs, a Prolog and a Lisp",
    },
    median,
  ),
  gauge(
    { key: "gainPublishedLow", label: "least gain", meaning: "the least among those programs" },
    (gains) => Math.min(...gains),
  ),
  gauge(
    { key: "gainPublishedHigh", label: "most gain", meaning: "the largest among them" },
    (gains) => Math.max(...gains),
  ),
];
