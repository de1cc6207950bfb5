// How long a run lasts, and how its rate falls.

/** Over this last part of a run the rate falls to zero, so that no late sample jolts the net. */
const SETTLING_SHARE = 0.25;
/** A run that stops by itself changes no more weights than this, which takes a few seconds. */
const MOST_WORK = 2e10;
const MOST_EPOCHS = 200;
/** With fewer rows, a tenth of them says nothing about the error. */
const FEWEST_ROWS = 100;
/** Many more would have such a table learnt by heart. */
const SMALL_TABLE_UPDATES = 4000;
/** With fewer rows it is a truth table or the like, which is meant to be learnt by heart. */
const FEWEST_SAMPLED_ROWS = 20;
const VALIDATION_SHARE = 0.1;
const MOST_VALIDATION_ROWS = 5000;
/** The error has stopped falling after this many epochs without a gain of `LEAST_GAIN`. */
const PATIENCE = 10;
const LEAST_GAIN = 0.005;
/** A few validation rows may seem to be at their best before the net has learnt much. */
const FEWEST_UPDATES = 6000;

/**
 * A run at a steady rate, and then settling. A run that stops by itself keeps validation rows aside
 * until their error stops falling, and then settles on all the rows.
 */
export class Schedule {
  /** The rows that are not learnt from for now. */
  validationRows: number = 0;
  private settling: number;
  private best: { error: number; epoch: number } = { error: Infinity, epoch: 0 };

  /** `epochs` is the most that the run will take, for as long as there are validation rows. */
  constructor(
    public epochs: number,
    private readonly rows: number,
  ) {
    this.settling = epochs * SETTLING_SHARE;
  }

  /** Enough epochs for 60,000 updates, but from 3 to 1,000. */
  static byUpdates(rows: number): Schedule {
    return new Schedule(Math.min(1000, Math.max(3, Math.ceil(60_000 / rows))), rows);
  }

  static stoppingEarly(rows: number, weights: number): Schedule {
    if (rows < FEWEST_SAMPLED_ROWS) return Schedule.byUpdates(rows);
    if (rows < FEWEST_ROWS) return new Schedule(Math.ceil(SMALL_TABLE_UPDATES / rows), rows);
    // A sample costs about 4,000 weights' worth besides, however small the net.
    const affordable = Math.floor(MOST_WORK / (rows * (weights + 4000)));
    const schedule = new Schedule(Math.min(MOST_EPOCHS, Math.max(3, affordable)), rows);
    if (schedule.epochs > 2 * PATIENCE) {
      schedule.validationRows = Math.min(MOST_VALIDATION_ROWS, Math.round(rows * VALIDATION_SHARE));
    }
    return schedule;
  }

  /** The share of the full rate, after `done` epochs and a fraction. */
  rateAfter(done: number): number {
    return Math.min(1, (1 - done / this.epochs) / (this.settling / this.epochs));
  }

  /** Hears the validation rows' error after an epoch. */
  observe(epoch: number, error: number): void {
    if (error < this.best.error * (1 - LEAST_GAIN)) this.best = { error, epoch };
    const isFlat = epoch - this.best.epoch >= PATIENCE && epoch * this.rows >= FEWEST_UPDATES;
    if (!isFlat && epoch + 1 <= this.epochs - this.settling) return;
    this.settling = Math.min(this.epochs - epoch, Math.ceil(epoch / 2));
    this.epochs = epoch + this.settling;
    this.validationRows = 0;
  }
}
