/** How long work tells of its progress. It is cheap to call often; `note` says what is under way. */
export type ReportProgress = (done: number, total: number, note?: string) => void;

export const NO_PROGRESS: ReportProgress = (): void => {};
