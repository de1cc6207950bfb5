// A trained net on disk: JSON, with each array as base64 of little-endian 32-bit floats.
//
// It has `format: "twinlab-net"` and `version: 2`. `columns` gives each input's name, and either
// its `categories` or the `offset` and `scale` in (value − offset) × scale. `connections` gives
// each layer's `weights`, input by input, its `biases` and its `activation`, which
// activations.ts describes. A net of an amount has no `labels`, and its `amount` scales the output
// as an input is scaled. `source` says where the columns were in the table that it was trained on.
//
// A column with `dates` counts days. A column's `unit`, or the target's `labelUnit`, may follow its
// numbers, and its `range` is the least and the greatest of them in the first training.
//
// Version 1 lacks `activation`, `amount`, `dates`, `source`, units and ranges, and all its units are sigmoids.

import { z } from "zod";
import { InputError } from "../support/errors.js";
import { MEGABYTE, readText } from "../support/files.js";
import { parseJson } from "../support/json.js";
import type { TextOptions } from "../support/text.js";
import { writeWhole } from "../support/write-whole.js";
import { ACTIVATION_NAMES } from "./activations.js";
import { type Encoding, inputCount } from "./encoding.js";
import { areFinite, type Connection, faultInLayers, layersOf } from "./weights.js";

const FORMAT = "twinlab-net";
const VERSION = 2;
const FILE_LIMIT = 400 * MEGABYTE;

const position = z.int().min(0);
const schema = z.object({
  layers: z.array(z.number()),
  labels: z.array(z.string()),
  amount: z.object({ offset: z.number(), scale: z.number().positive() }).optional(),
  source: z
    .object({
      width: position,
      inputs: z.array(position),
      label: position,
      skipped: z.array(position),
      id: position.optional(),
      idName: z.string().optional(),
    })
    .optional(),
  labelColumn: z.string().optional(),
  labelUnit: z.string().min(1).optional(),
  columns: z.array(
    z.object({
      name: z.string(),
      categories: z.array(z.string()).min(1).optional(),
      dates: z.boolean().optional(),
      unit: z.string().min(1).optional(),
      range: z.tuple([z.number(), z.number()]).optional(),
      offset: z.number(),
      scale: z.number(),
    }),
  ),
  connections: z.array(
    z.object({
      weights: z.string(),
      biases: z.string(),
      activation: z.enum(ACTIVATION_NAMES).optional(),
    }),
  ),
});

export interface StoredNet {
  encoding: Encoding;
  connections: readonly Connection[];
}

function toBase64(values: Float32Array): string {
  const bytes = Buffer.alloc(values.length * 4);
  for (let at = 0; at < values.length; at++) bytes.writeFloatLE(values[at], at * 4);
  return bytes.toString("base64");
}

function fromBase64(text: string): Float32Array {
  const bytes = Buffer.from(text, "base64");
  return new Float32Array(bytes.length >> 2).map((_, at) => bytes.readFloatLE(at * 4));
}

export function writeNet(file: string, { encoding, connections }: StoredNet): void {
  const stored = {
    format: FORMAT,
    version: VERSION,
    layers: layersOf(connections),
    labels: encoding.labels,
    amount: encoding.amount,
    labelColumn: encoding.labelColumn,
    labelUnit: encoding.labelUnit,
    source: encoding.source,
    columns: encoding.columns,
    connections: connections.map(({ weights, biases, activation = "sigmoid" }) => ({
      activation,
      weights: toBase64(weights),
      biases: toBase64(biases),
    })),
  };
  writeWhole(file, `${JSON.stringify(stored, null, 1)}\n`);
}

function parseEnvelope(text: string, file: string): unknown {
  const notANet = "this is not a net that `twinlab neural train --save` wrote.";
  if (!text.includes(FORMAT)) throw new InputError(notANet, { file });
  let json: { format?: unknown; version?: unknown } | null;
  try {
    json = parseJson({ file, content: text }) as typeof json;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the net is cut off or damaged, and ${error.reason}`, error.place);
  }
  if (json?.format !== FORMAT || typeof json.version !== "number") {
    throw new InputError(notANet, { file });
  }
  if (json.version === 1 || json.version === VERSION) return json;
  const reason = `the net has format version ${json.version}, and this twinlab reads up to ${VERSION}.`;
  throw new InputError(`${reason} Upgrade twinlab.`, { file });
}

export function readNet(file: string, options: TextOptions = {}): StoredNet {
  const damaged = (cause: string): InputError =>
    new InputError(`the net is damaged. ${cause}`, { file });
  const parsed = schema.safeParse(parseEnvelope(readText(file, FILE_LIMIT, options), file));
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw damaged(`At ${path.join(".")}: ${message}.`);
  }
  const { layers, connections: stored, ...encoding } = parsed.data;
  const fault = faultInLayers(layers);
  if (fault) throw damaged(fault);
  const units = layers[layers.length - 1];
  const labels = encoding.amount && units === 1 ? 0 : Math.max(2, units);
  if (inputCount(encoding.columns) !== layers[0] || encoding.labels.length !== labels) {
    throw damaged("Its columns or labels do not fit its layers.");
  }
  const { source } = encoding;
  if (source && Math.max(source.label, source.id ?? 0, ...source.inputs) >= source.width) {
    throw damaged("Its source has columns beyond its width.");
  }
  if (stored.length !== layers.length - 1) throw damaged("Its connections do not fit its layers.");
  const connections = stored.map((arrays, layer) => {
    const [inputs, outputs] = layers.slice(layer);
    const [weights, biases] = [arrays.weights, arrays.biases].map(fromBase64);
    if (weights.length === inputs * outputs && biases.length === outputs) {
      return { inputs, outputs, weights, biases, activation: arrays.activation };
    }
    throw damaged(`The weights into layer ${layer + 2} do not fit ${inputs} × ${outputs} units.`);
  });
  if (!areFinite(connections)) throw damaged("Some of its weights are not numbers.");
  return { encoding, connections };
}
