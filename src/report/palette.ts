// Gives each series a colour and a mark, and keeps them for the whole of a page.

/** Dark enough for thin lines on white, and distinct under the common kinds of colour blindness. */
const COLOURS = [
  "#0b62a4",
  "#c8500a",
  "#00805e",
  "#a8478a",
  "#333333",
  "#8a6d00",
  "#5b43b8",
  "#1c8fb5",
];

/** Paths about the origin, of about equal weight. They tell the series apart in a grey print. */
const SHAPES = [
  "M-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0z",
  "M0-4.6l4.2 7.4h-8.4z",
  "M-3.1-3.1h6.2v6.2h-6.2z",
  "M0 4.6l4.2-7.4h-8.4z",
  "M0-4.8l3.6 4.8-3.6 4.8-3.6-4.8z",
  "M-1.2-4.2h2.4v3h3v2.4h-3v3h-2.4v-3h-3v-2.4h3z",
  "M-3.8-3.6l7.6 7.2v-7.2l-7.6 7.2z",
  "M-3.6-3.8h7.2l-7.2 7.6h7.2z",
];

/** Stands for any series, in a legend of the kinds of figure. */
export const PLAIN_SHAPE: string = SHAPES[0];

export interface Style {
  colour: string;
  shape: string;
}

/** The first 64 are all different. */
function styleAt(place: number): Style {
  const round = Math.floor(place / COLOURS.length);
  return {
    colour: COLOURS[place % COLOURS.length],
    shape: SHAPES[(place + round) % SHAPES.length],
  };
}

const STYLES: readonly Style[] = Array.from({ length: COLOURS.length * SHAPES.length }, (_, at) =>
  styleAt(at),
);

export class Palette {
  private readonly given: Map<string, Style> = new Map();
  private readonly uses: Map<Style, number> = new Map();

  /** The styles of one chart's series. A new one gets what is least like the chart's others. */
  stylesOf(keys: readonly string[]): Style[] {
    const beside = keys.flatMap((key) => this.given.get(key) ?? []);
    return keys.map((key) => {
      const known = this.given.get(key);
      if (known) return known;
      const style = this.leastLike(beside);
      this.given.set(key, style);
      this.uses.set(style, (this.uses.get(style) ?? 0) + 1);
      beside.push(style);
      return style;
    });
  }

  private leastLike(beside: readonly Style[]): Style {
    const clashes = ({ colour, shape }: Style): number =>
      beside.filter((other) => other.colour === colour).length +
      beside.filter((other) => other.shape === shape).length;
    const uses = (style: Style): number => this.uses.get(style) ?? 0;
    return STYLES.toSorted((a, b) => clashes(a) - clashes(b) || uses(a) - uses(b))[0];
  }
}
