// The net that a study's workload names: backprop:N, backprop:784,128,10, or a saved net.
import { faultInLayers } from "../../neural/weights.js";
import { clip, UsageError } from "../../support/errors.js";
import { isFile } from "../../support/files.js";
import type { TextOptions } from "../../support/text.js";

const MOST_EQUAL_UNITS = 4096;

export interface NamedNet {
  title: string;
  layers: readonly number[];
}

export async function netNamed(name: string, text?: TextOptions): Promise<NamedNet> {
  const given = isFile(name) ? name : name.replace(/^backprop:?/i, "");
  if (/^\d+(?:\s*[,x×-]\s*\d+)+$/.test(given) && !isFile(name)) {
    const layers = given.split(/[,x×-]/).map(Number);
    const fault = faultInLayers(layers);
    if (fault) throw new UsageError(`${clip(name)}: ${fault}`);
    return { title: `backprop:${layers}`, layers };
  }
  const units = /^\d+$/.test(given) && given !== name ? Number(given) : 0;
  if (units >= 1 && units <= MOST_EQUAL_UNITS) {
    return { title: `backprop:${units}`, layers: [units, units, units] };
  }
  if (isFile(given) || /\.json$/i.test(given)) {
    const { loadNet } = await import("../../neural/net.js");
    return { title: given, layers: [...loadNet(given, text).layers] };
  }
  throw new UsageError(
    `${clip(name)}: give the units per layer, from 1 to ${MOST_EQUAL_UNITS}, as in backprop:512; or each layer's, as in backprop:784,128,10; or a saved net.`,
  );
}
