// other-programs.ts for a browser, which cannot see them.
import type * as OtherPrograms from "./other-programs.js";

export const watchOtherPrograms: typeof OtherPrograms.watchOtherPrograms = () => (): undefined =>
  undefined;

export const backgroundWork: typeof OtherPrograms.backgroundWork = async (): Promise<void> => {};
