// The default net against scikit-learn's default MLP, on the same rows.
import { twinlab } from "../../src/study/bench/process.js";
import { packagePath } from "../../src/support/package.js";
import { type Bench, type Figure, MissingPeer, type Row } from "../harness/suite.js";

/** Debian's packages are for its own Python, which need not be the first on the path. */
const PYTHONS = ["python3", "/usr/bin/python3"];

function findPython(bench: Bench): string {
  const python = PYTHONS.find((candidate) => {
    try {
      return bench.run([candidate, "-c", "import sklearn"]);
    } catch {
      return false;
    }
  });
  if (python) return python;
  throw new MissingPeer("scikit-learn is not installed: apt install python3-sklearn.");
}

export const DEFAULTS_ROW: Row = {
  name: "neural-defaults",
  summary: "the default net and scikit-learn's MLP on seven tables; seconds for the whole command",
  async measure(bench: Bench): Promise<Figure[]> {
    const mlp = [findPython(bench), packagePath("bench/neural/mlp.py")];
    const tables: { name: string; task: string }[] = JSON.parse(
      bench.run([...mlp, "write"]).stdout,
    );
    const figures: Figure[] = [];
    for (const { name, task } of tables) {
      const train = [
        "neural",
        "train",
        `${name}-train.csv`,
        "--test",
        `${name}-test.csv`,
        "--json",
      ];
      const [ours, theirs] = await bench.race(
        [
          { name: `twinlab, ${name}`, command: twinlab(...train) },
          { name: `scikit-learn, ${name}`, command: [...mlp, name, task] },
        ],
        3,
      );
      const { accuracy, r2 } = JSON.parse(ours.stdout);
      const points = 100 * (accuracy ?? r2);
      const lead = points - 100 * JSON.parse(theirs.stdout).score;
      figures.push(
        { label: `${name}: ${task === "amount" ? "R²" : "accuracy"}`, value: points, unit: "%" },
        { label: `${name}: lead over scikit-learn`, value: lead, unit: " points", atLeast: -3 },
        {
          label: `${name}: speed over it`,
          value: theirs.seconds / ours.seconds,
          unit: "×",
          atLeast: 1,
        },
      );
    }
    return figures;
  },
};
