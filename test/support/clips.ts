import { clipsVersion } from "../../src/study/bench/clips.js";

/** The tests that run CLIPS are skipped without it. */
export const HAS_CLIPS = clipsVersion() !== undefined;
