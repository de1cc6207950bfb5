// platform.ts for a bundle or a browser.
import translated from "twinlab:translated-kernel";
import type * as Platform from "./platform.js";

export const environmentVariable: typeof Platform.environmentVariable = (): undefined => undefined;

export const processFile: typeof Platform.processFile = (): undefined => undefined;

export const fromBase64: typeof Platform.fromBase64 = (text: string): Uint8Array => {
  const units = atob(text);
  const bytes = new Uint8Array(units.length);
  for (let at = 0; at < units.length; at++) bytes[at] = units.charCodeAt(at);
  return bytes;
};

export const translatedKernel: typeof Platform.translatedKernel = () => translated;
