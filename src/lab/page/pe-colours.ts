/** Okabe and Ito's seven first, which stay apart under colour blindness. All show on light and dark. */
const COLOURS: readonly string[] = [
  ...["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#c9bd2b", "#8a8a8a"],
  ...["#7e57c2", "#8d5a2b", "#7cb342", "#e0356b", "#17becf", "#f4a582", "#3f5fd9", "#4d7a70"],
];

export const MOST_DRAWN_PES: number = COLOURS.length;

export const colourOfPe = (pe: number): string => COLOURS[pe];
