// `twinlab predict`: the model of the thesis's section 2.4, with no run to compare.

import type { Machine } from "../../machines/machine.js";
import type { Overrides } from "../../machines/overrides.js";
import { messageTimeOn } from "../../rete/formula/from-averages.js";
import {
  lackOfJoins,
  networkModel,
  type SystemParameters,
  THESIS_SYSTEM,
} from "../../rete/formula/model.js";
import { modelledSchemes, modelTerms } from "../../rete/formula/model-terms.js";
import { matchSpeedup } from "../../rete/formula/speedup.js";
import { SCHEMES } from "../../rete/schemes.js";
import { clip, InputError, UsageError } from "../../support/errors.js";
import type { ExtraFigure, Note } from "../../support/figures.js";
import { didYouMean } from "../../support/spelling.js";
import {
  machineRecord,
  RESULT_VERSION,
  type StudyPoint,
  type StudyResult,
  studyPoint,
} from "../result.js";
import { changedParameters, type ModelParameters, PARAMETERS } from "./parameters.js";
import { limitingTerm, TERM_FIGURES, termExtras } from "./terms.js";

export const USUAL_PES: readonly number[] = [1, 2, 4, 8, 16, 32, 64];
/** As in the thesis's Figures 2.11 and 2.13. */
export const USUAL_COPIES = 3;
/** Assumed: the thesis varies CC and gives no one value. */
export const USUAL_MESSAGE_TIME = 1;
const MOST_POINTS = 10_000;

const UNITS: ExtraFigure = {
  key: "units",
  label: "n",
  kind: "formula",
  meaning: "units of work to deal out at a time",
  unit: "count",
};

export interface Prediction {
  schemes?: readonly string[];
  pes?: readonly number[];
  copies?: readonly number[];
  sets?: readonly Overrides[];
  /** Gives CC. */
  machine?: Machine;
}

/** A rule base as the model sees it. */
export interface NamedSystem {
  title: string;
  parameters: SystemParameters;
}

interface Curve {
  scheme: string;
  copies: number | undefined;
  set: Overrides;
}

function checkScheme(name: string): void {
  const names = modelledSchemes();
  if (names.includes(name)) return;
  throw new UsageError(
    `The model has no scheme ${clip(name)}.${didYouMean(name, names)} It has ${names.join(", ")}.`,
  );
}

/** Throws for a wrong request. It needs no program, so a mistake shows before a long run. */
export function curvesOf(request: Prediction): Curve[] {
  const { schemes = modelledSchemes(), pes = USUAL_PES, sets = [{}] } = request;
  const curves = sets.flatMap((set) => {
    changedParameters(set);
    return schemes.flatMap((scheme) => {
      checkScheme(scheme);
      const counts = SCHEMES[scheme].hasCopies ? (request.copies ?? [USUAL_COPIES]) : [undefined];
      return counts.map((copies) => ({ scheme, copies, set }));
    });
  });
  if (curves.length * pes.length <= MOST_POINTS) return curves;
  throw new UsageError(`This makes more than the limit of ${MOST_POINTS} points.`);
}

const rounded = (value: number): number => Number(value.toPrecision(4));

function settingsOf(model: ModelParameters, swept: readonly Overrides[]): StudyResult["settings"] {
  const varied = Object.keys(changedParameters(swept[0] ?? {}));
  const fixed = PARAMETERS.filter(({ key }) => !varied.includes(key));
  const given = Object.fromEntries(fixed.map(({ key, names }) => [names[0], rounded(model[key])]));
  if (varied.length > 0) return given;
  const network = networkModel(model);
  const derived = Object.entries({
    P: network.endChance,
    D1: network.testNodes,
    D2: network.joinNodes,
    S: network.arcs,
    O1: network.testsPerToken,
    Tt: network.entriesPerToken,
    O2: network.activationsPerToken,
    j: network.comparisonsPerActivation,
    M: network.tokensPerCycle,
    "comparisons per cycle": network.comparisonsPerCycle,
  });
  return {
    ...given,
    ...Object.fromEntries(derived.map(([name, value]) => [name, rounded(value)])),
  };
}

function pointOf(model: ModelParameters, curve: Curve, pes: number): StudyPoint {
  const { scheme, copies } = curve;
  const terms = modelTerms(model, { scheme, pes, copies, messageTime: model.messageTime });
  return studyPoint({
    scheme,
    pes,
    copies: copies === undefined ? null : Math.min(copies, pes),
    copiesAsked: copies,
    formula: matchSpeedup(terms),
    extras: { units: terms.units, ...termExtras(terms) },
    limit: limitingTerm(terms),
  });
}

function checkJoins({ title }: NamedSystem, model: SystemParameters): void {
  const lack = lackOfJoins(model);
  if (!lack) return;
  throw new InputError(`The model is one of two-input nodes, and in ${clip(title)} ${lack}.`);
}

function notesOf({ messageCost }: StudyPoint["extras"], assumesMessageTime: boolean): Note[] {
  const text = `CC is assumed to be ${USUAL_MESSAGE_TIME}. Give --set CC=N or a --machine.`;
  return assumesMessageTime && messageCost > 0 ? [{ kind: "remark", text }] : [];
}

export function predict(
  request: Prediction,
  system: NamedSystem = { title: "The system of Table 2.7", parameters: THESIS_SYSTEM },
): StudyResult {
  const { machine, sets = [{}], pes: counts = USUAL_PES } = request;
  const messageTime = machine ? messageTimeOn(machine) : USUAL_MESSAGE_TIME;
  const modelFor = (set: Overrides): ModelParameters => ({
    ...system.parameters,
    messageTime,
    ...changedParameters(set),
  });
  const points = curvesOf(request).flatMap((curve) => {
    const model = modelFor(curve.set);
    const assumed = !machine && changedParameters(curve.set).messageTime === undefined;
    checkJoins(system, model);
    return counts.map((pes) => {
      const point = pointOf(model, curve, pes);
      const set = sets.length > 1 ? curve.set : undefined;
      return {
        ...point,
        machine: machine?.name ?? null,
        set,
        notes: notesOf(point.extras, assumed),
      };
    });
  });
  const changed = Object.keys(sets[0]).length > 0;
  return {
    version: RESULT_VERSION,
    title: changed ? `${system.title}, changed` : system.title,
    baseline: "the unpartitioned network on one PE, in the match phase (eq. 2.19)",
    settings: settingsOf(modelFor(sets[0]), sets.length > 1 ? sets : []),
    extraFigures: [UNITS, ...TERM_FIGURES],
    machines: machine ? [machineRecord(machine)] : [],
    points,
  };
}
