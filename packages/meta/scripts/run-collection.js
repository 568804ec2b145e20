// Cross-validates the shipped base's learners on every table of a folder. It goes on where it was stopped.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { classesOf, createRandom, inputsOf, labelsOf, selectRows, withTarget } from "@mlee/core-data";
import { openTable, writeDataset } from "@mlee/formats";

const CLI = fileURLToPath(new URL("../../../apps/cli/bin/mlee.js", import.meta.url));

const RADIAL_SVM = "svm kernel=rbf as=svm-rbf";
const SMALL_NETWORK = "mlp hidden=16 epochs=100 as=mlp16";
const FOR_BOTH = ["knn", "knn k=10 as=knn10", "forest", "gbm earlyStopping=auto", RADIAL_SVM, SMALL_NETWORK];
const FOR_CLASSES = [
  ...FOR_BOTH,
  "logistic",
  "lda",
  "nb",
  "c45",
  "ripper",
  "ltree",
  "adaboost base=c45 as=boosted-c45",
];
const FOR_NUMBERS = [...FOR_BOTH, "linear", "kernel", "reptree", "bagging", "m5", "mars"];

/** The most that a table may cost, in the units of `rowCost`: about ten CPU seconds. */
const MAX_WORK = 500_000;
const MAX_ROWS = 5000;
const FOLD_CHOICES = [10, 5, 3];
const TASK_SECONDS = 60;

/** A rough cost of training all the learners on one row. */
function rowCost(data) {
  const widths = inputsOf(data).map((index) => Math.min(Math.max(1, labelsOf(data.attributes[index]).length / 4), 10));
  return widths.reduce((sum, width) => sum + width, 10) * (1 + Math.max(2, classesOf(data).length) / 8);
}

/** As many folds as the work allows; if even the fewest cost too much, fewer rows too. */
function designOf(data) {
  const rowsAllowed = (folds) => Math.floor(MAX_WORK / (rowCost(data) * (folds - 1)));
  const wanted = Math.min(data.rowCount, MAX_ROWS);
  const folds = FOLD_CHOICES.find((choice) => rowsAllowed(choice) >= wanted) ?? FOLD_CHOICES.at(-1);
  return { folds, rows: Math.min(wanted, rowsAllowed(folds)) };
}

function sampleOf(data, rows) {
  const order = createRandom(1).shuffle(Int32Array.from({ length: data.rowCount }, (_, row) => row));
  return selectRows(data, order.slice(0, rows).sort());
}

async function runTable(file, workFolder) {
  const table = await openTable(file);
  const done = join(workFolder, `${table.stem}.done`);
  const read = await table.read();
  const data = withTarget(read, read.target ?? read.attributes.length - 1);
  const { folds, rows } = designOf(data);
  const source = rows < data.rowCount ? join(workFolder, `${table.stem}.arff`) : file;
  if (!existsSync(done)) {
    console.error(`${table.stem}: ${rows} of ${data.rowCount} rows, ${folds} folds`);
    if (source !== file) await writeDataset(sampleOf(data, rows), source);
    const learners = (classesOf(data).length > 0 ? FOR_CLASSES : FOR_NUMBERS).flatMap((spec) => ["-l", spec]);
    const flags = ["--cv", folds, "-j", 1, "-t", TASK_SECONDS, "--outdir", workFolder, "--no-config", "--no-report"];
    const { status } = spawnSync(process.execPath, [CLI, "run", source, ...learners, ...flags.map(String)], {
      stdio: ["ignore", "ignore", "inherit"],
    });
    // Status 1 means that some task failed, which leaves a gap in the base.
    if (status !== 0 && status !== 1) throw new Error(`mlee run ended with status ${status} on ${file}`);
    writeFileSync(done, "");
  }
  return { file, source, prefix: join(workFolder, `${table.stem}_1`) };
}

/** Per table: its file, the file that was run (a sample, if it is large), and the prefix of its result files. */
export async function runCollection(dataFolder, workFolder) {
  mkdirSync(workFolder, { recursive: true });
  const runs = [];
  for (const name of readdirSync(dataFolder).sort()) runs.push(await runTable(join(dataFolder, name), workFolder));
  return runs;
}
