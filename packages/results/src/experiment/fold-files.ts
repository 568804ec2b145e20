import { MleeError, type Predictions } from "@mlee/core-data";
import { type FoldId, foldFile, readIfPresent, taskFile } from "./files.ts";
import { parseProbabilities, parseValues } from "./fold-text.ts";

/** The targets and weights of a fold's test rows. */
export interface FoldTruth {
  /** Numbers, or codes of the experiment's classes. */
  readonly actual: Float64Array;
  readonly weights: Float64Array | undefined;
  /** The split's `blocks`. */
  readonly blocks?: Int32Array;
}

function readRequired(file: string): string {
  const text = readIfPresent(file);
  if (text === undefined) throw new MleeError("input", "the file is missing", { file });
  return text;
}

export function readTruth(prefix: string, fold: FoldId, classes: readonly string[]): FoldTruth {
  const file = foldFile(prefix, fold, "targets");
  const actual = parseValues(readRequired(file), { file, classes });
  const [weights, blocks] = (["weights", "blocks"] as const).map((ending) => {
    const expected = { file: foldFile(prefix, fold, ending), classes: [], rowCount: actual.length };
    const text = readIfPresent(expected.file);
    return text === undefined ? undefined : parseValues(text, expected);
  });
  return { actual, weights, blocks: blocks && Int32Array.from(blocks) };
}

export function readRows(prefix: string, fold: FoldId, rowCount: number): Int32Array {
  const file = foldFile(prefix, fold, "rows");
  return Int32Array.from(parseValues(readRequired(file), { file, classes: [], rowCount }));
}

export interface TaskShape {
  readonly classes: readonly string[];
  readonly rowCount: number;
  /** False if the order of the classes is not on record, so that a .prob file cannot be read. */
  readonly withProbabilities?: boolean;
}

export function readPredictions(prefix: string, fold: FoldId, label: string, shape: TaskShape): Predictions {
  const { classes, rowCount, withProbabilities = classes.length > 0 } = shape;
  const file = taskFile(prefix, fold, label, "pred");
  const values = parseValues(readRequired(file), { file, classes, rowCount });
  const probFile = taskFile(prefix, fold, label, "prob");
  const text = withProbabilities ? readIfPresent(probFile) : undefined;
  const probabilities =
    text === undefined ? undefined : parseProbabilities(text, { file: probFile, classes, rowCount });
  return { values, probabilities };
}
