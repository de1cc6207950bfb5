import { expect, test } from "vitest";
import { gainSentences } from "../../src/report/gains.js";
import { Palette } from "../../src/report/palette.js";
import { speedupFigures } from "../../src/report/study-figures.js";
import { GAIN } from "../../src/study/hardware.js";
import { studyPoint } from "../../src/study/result.js";

/** A made-up machine, whose number `cells` is swept. */
function studyOf(gains, pes = 1) {
  const points = gains.map(([cells, gain]) =>
    studyPoint({
      machine: "m",
      scheme: "s",
      pes,
      simulated: pes,
      set: { cells },
      extras: gain ? { gain } : {},
    }),
  );
  const machines = [{ name: "m", numbers: {}, gainOver: "without its cells" }];
  return { title: "t", extraFigures: [GAIN], machines, points };
}

test.each([
  [[[4, 2.5]], "is 2.50×."],
  [
    [
      [1, 2],
      [2, 2],
    ],
    "is 2.00× throughout.",
  ],
  [
    [
      [8, 4],
      [1, 1],
      [2, 2],
    ],
    "goes from 1.00× at cells=1 to 4.00× at cells=8.",
  ],
  [
    [
      [1, 1],
      [2, 3.7],
      [8, 4],
    ],
    "goes from 1.00× at cells=1 to 4.00× at cells=8; it is already 3.70× at cells=2.",
  ],
  [
    [
      [1, 1],
      [2, 3],
      [8, 0.5],
    ],
    "goes from 1.00× at cells=1 to 0.50× at cells=8, and peaks with 3.00× at cells=2.",
  ],
  [
    [
      [1, 3],
      [2, 2.9],
      [8, 1],
    ],
    "goes from 3.00× at cells=1 to 1.00× at cells=8.",
  ],
])("the gains %j are put in a sentence", (gains, course) => {
  expect(gainSentences(studyOf(gains)).map(({ text }) => text)).toEqual([
    `on 1 PE, the simulated gain over the same machine without its cells ${course}`,
  ]);
});

test("a sweep's chart is of the gain on one PE, of both on more, and of the speed-up without a gain", () => {
  const axes = (study) =>
    speedupFigures(study).map(
      (draw) => /Gain over|Speed-up/.exec(draw(new Palette()).svg.source)[0],
    );
  const gains = [
    [1, 1],
    [2, 3],
  ];
  expect(axes(studyOf(gains))).toEqual(["Gain over"]);
  expect(axes(studyOf(gains, 4))).toEqual(["Speed-up", "Gain over"]);
  expect(axes(studyOf([[1], [2]]))).toEqual(["Speed-up"]);
});
