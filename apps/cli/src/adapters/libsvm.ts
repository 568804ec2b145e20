import { readFileSync, writeFileSync } from "node:fs";
import {
  attributeStatistics,
  classesOf,
  type Dataset,
  inputsOf,
  labelsOf,
  numbersOf,
  type Predictions,
  targetIndex,
} from "@mlee/core-data";
import { type Adapter, type Call, numberRows, predictionsFrom, runTool } from "./adapter.ts";

const HOW_TO_INSTALL = "install LIBSVM's tools";
const EPSILON_REGRESSION = ["-s", "3"];

/** As LIBSVM's guide advises: numbers scaled to the training range, and labels as indicators. A missing number is the mean. */
function encode(data: Dataset, train: Dataset): string {
  const lines = Array.from(numbersOf(data, targetIndex(data)), (target) => String(Number.isNaN(target) ? 0 : target));
  let feature = 1;
  for (const index of inputsOf(train)) {
    const labelCount = labelsOf(train.attributes[index]).length;
    const { min, max, mean } = attributeStatistics(train, index);
    for (const [row, value] of numbersOf(data, index).entries()) {
      const isMissing = Number.isNaN(value);
      if (labelCount > 0 && !isMissing) lines[row] += ` ${feature + value}:1`;
      if (labelCount === 0 && max > min)
        lines[row] += ` ${feature}:${((isMissing ? mean : value) - min) / (max - min)}`;
    }
    feature += Math.max(1, labelCount);
  }
  return `${lines.join("\n")}\n`;
}

/** With `-b 1` a first line, `labels 2 0 1`, gives the order of the probabilities. */
function inClassOrder(text: string, classCount: number): number[][] {
  if (!text.startsWith("labels")) return numberRows(text);
  const [header, ...rows] = numberRows(text);
  return rows.map((row) => [
    row[0],
    ...Array.from({ length: classCount }, (_, code) => row[header.indexOf(code)] ?? 0),
  ]);
}

function run(call: Call): Predictions {
  const { stem, train, test, trainWords, testWords, modelFile = `${stem}.model` } = call;
  const classCount = classesOf(train).length;
  const [trainFile, testFile, outFile] = ["train", "test", "out"].map((part) => `${stem}.${part}.txt`);
  writeFileSync(trainFile, encode(train, train));
  writeFileSync(testFile, encode(test, train));
  runTool(
    "svm-train",
    ["-q", ...(classCount === 0 ? EPSILON_REGRESSION : []), ...trainWords, trainFile, modelFile],
    HOW_TO_INSTALL,
  );
  runTool("svm-predict", [...testWords, testFile, modelFile, outFile], HOW_TO_INSTALL);
  return predictionsFrom(inClassOrder(readFileSync(outFile, "utf8"), classCount), call);
}

export const libsvm: Adapter = {
  usage: 'flags for both tools, as in "-b 1"; those of svm-train alone, as in "-t 0 -c 10", go after -at',
  takesTestArguments: true,
  run,
};
