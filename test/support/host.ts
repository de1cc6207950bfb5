/** A computer and its costs in round numbers, in place of a calibration. */
export const COMPUTER = {
  description: "Two cores",
  method: "by hand",
  pes: 2,
  memoryBytes: 2 ** 30,
};
export const COSTS = {
  operations: {
    ...{ change: 150e-9, test: 3e-9, activation: 10e-9, comparison: 5e-9, token: 15e-9 },
    ...{ ranking: 5e-9, action: 70e-9, round: 1e-6, packing: 50e-9 },
  },
  messages: { message: 0.4e-6, word: 1e-9, latency: 0.5e-6 },
  crowding: { matching: 1.1, arithmetic: 1.2 },
};
