export const DEFAULT_SEED: number = 1;
