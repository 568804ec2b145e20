// Reads and checks what an interface program leaves behind.
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { classesOf, type Dataset, MleeError, type Predictions } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { readDataset, unescapeC45 } from "@mlee/formats";
import { parseLines, parseProbabilities, parseValues } from "@mlee/results";
import { figureName } from "@mlee/results/store";
import type { FoldData } from "../job.ts";

const MAX_FIGURES = 1000;
const MAX_FIGURE_NAME_LENGTH = 80;
/** No valid file of predictions needs more for each number or label. */
const MAX_BYTES_PER_VALUE = 1024;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** The lines `Name: number` of a program's standard output. The last of a name counts. */
export function reportedFigures(stdout: string): Map<string, number> {
  const figures = new Map<string, number>();
  for (const [key, value] of parseLines(stdout)) {
    if (key.length > MAX_FIGURE_NAME_LENGTH || !NUMBER.test(value)) continue;
    if (figures.size < MAX_FIGURES || figures.has(figureName(key))) figures.set(figureName(key), Number(value));
  }
  return figures;
}

function readOutput(path: string, values: number): string | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined) return undefined;
  if (found.isFile() && found.size <= MAX_BYTES_PER_VALUE * (values + 64)) return readFileSync(path, "utf8");
  throw new MleeError("input", "is far too large, or no ordinary file", { file: basename(path) });
}

/** A program may give a class as the .names file spells it, with a final period, or as `1.0` for `1`. */
function otherSpellings(classes: readonly string[]): (text: string) => number | undefined {
  const codes = new Map(classes.map((label, code) => [label, code]));
  const numbers = new Map(
    classes.flatMap((label, code) => (NUMBER.test(label) ? [[Number(label), code] as const] : [])),
  );
  return (text) =>
    codes.get(unescapeC45(text)) ??
    codes.get(unescapeC45(text.replace(/\.$/, ""))) ??
    (NUMBER.test(text) ? numbers.get(Number(text)) : undefined);
}

export function readProgramPredictions(stem: string, { train, test }: FoldData): Predictions {
  const classes = classesOf(train);
  const { rowCount } = test;
  const [file, probFile] = [`${basename(stem)}.pred`, `${basename(stem)}.prob`];
  const text = readOutput(`${stem}.pred`, rowCount);
  if (text === undefined) throw new MleeError("input", `the program ended without writing ${file}`);
  const values = parseValues(text, { file, classes, rowCount, otherSpelling: otherSpellings(classes) });
  const probText = classes.length === 0 ? undefined : readOutput(`${stem}.prob`, rowCount * classes.length);
  const probabilities =
    probText === undefined ? undefined : parseProbabilities(probText, { file: probFile, classes, rowCount });
  return { values, probabilities };
}

export async function readPreprocessed(stem: string, given: FoldData): Promise<FoldData> {
  const read = (ending: string): Promise<Dataset> => readDataset(`${stem}.${ending}`, { format: "c45" });
  const [train, test] = [await read("data"), await read("test")];
  if (test.rowCount === given.test.rowCount) return { train, test };
  const expected = countOf(given.test.rowCount, "row");
  const problem = `expected ${expected}, found ${test.rowCount}; a preprocessor must keep each test row in its place`;
  throw new MleeError("input", problem, { file: `${basename(stem)}.test` });
}
