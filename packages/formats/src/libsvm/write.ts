import { parseNumber } from "@mlee/cells";
import { type Attribute, type Dataset, inputsOf, labelsOf, MleeError, numbersOf, sparseRowsOf } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Writer } from "../format.ts";
import type { NoteListener } from "../options.ts";
import { type CellText, lineChunks, numberText } from "../output/cell-texts.ts";
import { holdsItems } from "../scan/rows.ts";
import { indexInName } from "./rows.ts";

type Flavour = "libsvm" | "svmlight";

/** As C's strtod reads it. */
function valueText(value: number): string {
  return Number.isNaN(value) ? "nan" : numberText(value);
}

/** Classes that are numbers stay as they are. Others are numbered from 0, or for SVMLight's two classes 1 and -1. */
function classTexts(target: Attribute, flavour: Flavour, note: NoteListener): readonly string[] {
  const labels = labelsOf(target);
  const numbers = labels.map((label) => parseNumber(label) ?? NaN);
  if (numbers.every(Number.isFinite) && new Set(numbers).size === labels.length) return labels;
  const texts = flavour === "svmlight" && labels.length === 2 ? ["1", "-1"] : labels.map((_, code) => String(code));
  note(
    `the classes are written as numbers: ${listOf(labels.map((label, code) => `${quote(label)} as ${texts[code]}`))}`,
  );
  return texts;
}

/** Attributes that are named after ascending indices keep them. Others are numbered in order. */
function indicesFor(names: readonly string[]): number[] {
  const named = names.map((name) => indexInName(name) ?? NaN);
  if (named.every((index, at) => index > (named[at - 1] ?? -1))) return named;
  return names.map((_, at) => at + (named[0] === 0 ? 0 : 1));
}

/** `marksEnds` makes the first row list the first and last index, so that columns of zeros are not lost. */
function linesOf(data: Dataset, flavour: Flavour, marksEnds: boolean, note: NoteListener): CellText {
  const { attributes, weights, target = attributes.length - 1 } = data;
  const inputs = inputsOf({ ...data, target });
  const named = attributes[inputs[0]]?.name === "qid" ? numbersOf(data, inputs.splice(0, 1)[0]) : undefined;
  const numbers = indicesFor(inputs.map((column) => attributes[column].name));
  const classes = classTexts(attributes[target], flavour, note);
  const targets = numbersOf(data, target);
  const { starts, indices, values } = sparseRowsOf(data, inputs);
  return (row) => {
    const marks = marksEnds && row === 0 && inputs.length > 0;
    let line = classes[targets[row]] ?? valueText(targets[row]);
    if (named !== undefined && Number.isFinite(named[row])) line += ` qid:${named[row]}`;
    if (flavour === "svmlight" && weights !== undefined && weights[row] !== 1) line += ` cost:${weights[row]}`;
    if (marks && numbers[0] === 0 && inputs.length > 1 && !indices.includes(0)) line += " 0:0";
    for (let at = starts[row]; at < starts[row + 1]; at++) line += ` ${numbers[indices[at]]}:${valueText(values[at])}`;
    if (marks && !indices.includes(inputs.length - 1)) line += ` ${numbers.at(-1)}:0`;
    return line;
  };
}

export function libsvmWriter(flavour: Flavour): Writer {
  return async function* write(batches, { note }): AsyncIterable<string> {
    let rowCount = 0;
    for await (const data of batches) {
      const unfit = data.attributes.find(holdsItems);
      if (unfit !== undefined) {
        const problem = `${flavour} holds only numbers, but ${quote(unfit.name)} is a ${unfit.type} attribute`;
        throw new MleeError("usage", `${problem}; remove it, or turn it into numbers with a filter`);
      }
      if (data.attributes.length === 0) throw new MleeError("usage", `${flavour} needs at least one attribute`);
      yield* lineChunks(data.rowCount, linesOf(data, flavour, rowCount === 0, note));
      rowCount += data.rowCount;
    }
  };
}
