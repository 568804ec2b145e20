// Which rows are trained on and which are tested.
import {
  classesOf,
  conform,
  type Dataset,
  MleeError,
  numbersOf,
  schemaOf,
  targetIndex,
  targetOf,
  textsOf,
  toText,
} from "@mlee/core-data";
import { countOf, formatNumber, listOf, quote } from "@mlee/core-data/text";
import { createSplits, type Estimation, type Split, splitsFromTable } from "@mlee/evaluation";

/** How the rows are parted into training and test rows. */
export type SplitMethod =
  | Estimation
  /** Train on all the data, and test on another table. */
  | { readonly method: "test"; readonly table: Dataset }
  /** Splits in OpenML's type/rowid/repeat/fold form. */
  | { readonly method: "given"; readonly table: Dataset };

export interface Design {
  /** In words. */
  readonly estimation: string;
  readonly splits: readonly Split[];
  /** @internal What the splits' test rows number, if not the data. It is laid out as the data is. */
  readonly testData: Dataset | undefined;
  /** The data's classes, then any that only the test rows have. None for a numeric target. */
  readonly classes: readonly string[];
  /** @internal For each row that can be tested, its number or the code of its class. */
  readonly actual: Float64Array;
}

export interface DesignOptions {
  readonly seed: number | "norand";
  readonly groups?: { readonly name: string; readonly ids: Int32Array };
  readonly times?: { readonly name: string; readonly values: Float64Array };
  readonly onNote: (message: string) => void;
}

function describe(estimation: Estimation, isStratified: boolean): string {
  const kind = isStratified ? "stratified " : "";
  const repeats = "repeats" in estimation && (estimation.repeats ?? 1) > 1 ? `, ${estimation.repeats} times` : "";
  switch (estimation.method) {
    case "cv":
      return `${kind}${estimation.folds}-fold cross-validation${repeats}`;
    case "weka":
      return `${estimation.folds}-fold cross-validation on Weka's folds${repeats}`;
    case "holdout":
      return `${kind}holdout of ${formatNumber(100 * estimation.fraction)}%${repeats}`;
    case "loo":
      return "leave-one-out";
    case "bootstrap":
      return `out-of-bag bootstrap, ${countOf(estimation.samples, "sample")}`;
    case "resubstitution":
      return "resubstitution";
  }
}

function knownRows(targets: Float64Array, where: string, onNote: DesignOptions["onNote"]): Int32Array {
  const rows = Int32Array.from(targets.keys()).filter((row) => !Number.isNaN(targets[row]));
  if (rows.length === 0) throw new MleeError("input", `no row of ${where} has a target, so nothing can be scored`);
  const unknown = targets.length - rows.length;
  if (unknown > 0) onNote(`left out ${countOf(unknown, "row")} of ${where} with a missing target`);
  return rows;
}

/** The learners get the training data's labels only. A class that is new in the test table is kept, and is never predicted. */
function testFileDesign(data: Dataset, table: Dataset, { onNote }: DesignOptions): Design {
  const { name } = targetOf(data);
  if (!table.attributes.some((attribute) => attribute.name === name)) {
    throw new MleeError("input", `the test data lacks the target ${quote(name)}, so nothing can be scored`);
  }
  const testData = conform(table, schemaOf(data));
  const classes = [...classesOf(data)];
  const actual = Float64Array.from(numbersOf(testData, targetIndex(data)));
  if (classes.length > 0) {
    for (const [row, label] of textsOf(toText(table, name), name).entries()) {
      if (label === null || !Number.isNaN(actual[row])) continue;
      actual[row] = classes.includes(label) ? classes.indexOf(label) : classes.push(label) - 1;
    }
    const unseen = classes.slice(classesOf(data).length).map(quote);
    if (unseen.length > 0) onNote(`only the test data has ${listOf(unseen)} as a class; those rows count as wrong`);
  }
  const train = knownRows(numbersOf(data, targetIndex(data)), "the training data", onNote);
  const splits = [{ repeat: 0, fold: 0, train, test: knownRows(actual, "the test data", onNote) }];
  return { estimation: "a separate test set", splits, testData, classes, actual };
}

/** The splits of a table by a method. */
export function createDesign(data: Dataset, method: SplitMethod, options: DesignOptions): Design {
  const { seed, groups, times, onNote } = options;
  if ((groups ?? times) !== undefined && (method.method === "test" || method.method === "given")) {
    const flag = groups === undefined ? "--time" : "--group";
    throw new MleeError("usage", `${flag} cannot shape a test file or given splits; leave one of them out`);
  }
  if (method.method === "test") return testFileDesign(data, method.table, options);
  const classes = classesOf(data);
  const shared = { testData: undefined, classes, actual: numbersOf(data, targetIndex(data)) };
  if (method.method === "given")
    return { ...shared, estimation: "given splits", splits: splitsFromTable(method.table, data) };
  const grouped = groups === undefined ? "" : `, grouped by ${groups.name}`;
  const splits = createSplits(data, method, { seed, groups: groups?.ids, times: times?.values, onNote });
  // Without a seed, the last rows are held out whatever their classes.
  const isStratified = classes.length > 0 && !(seed === "norand" && method.method === "holdout");
  if (times === undefined) return { ...shared, estimation: describe(method, isStratified) + grouped, splits };
  // Few distinct times make fewer folds than were asked for.
  const made = describe(method.method === "cv" ? { ...method, folds: splits.length } : method, false);
  return { ...shared, estimation: `${made}, forward in ${times.name}${grouped}`, splits };
}

/** Test rows divided by distinct training rows, over all splits. NaN if rows are tested that were trained on. */
export function testTrainRatio({ splits, actual, testData }: Design): number {
  const labelled = actual.reduce((count, target) => count + Number(!Number.isNaN(target)), 0);
  let [tested, trained] = [0, 0];
  for (const { test, train } of splits) {
    const distinct = new Set(train);
    if (testData === undefined && distinct.has(test[0])) return NaN;
    tested += test.length;
    trained += train === undefined ? labelled - test.length : distinct.size;
  }
  return tested / trained;
}
