// A leaf's summaries of its rows, in one array of a fixed size. Model files hold it as it is laid out here.
import { classesOf, inputsOf, labelsOf, type Schema } from "@mlee/core-data";

/** The fields of a normal summary. `SQUARES` is the weighted sum of squared distances from the mean. */
export const WEIGHT = 0;
export const MEAN = 1;
export const SQUARES = 2;
export const LOWEST = 3;
export const HIGHEST = 4;
const FIELDS = 5;

/**
 * An attribute's part of the array. For numbers: a normal summary of all rows, then one per class.
 * For labels: the weight of each class over all labels, then likewise for each label.
 */
export interface Section {
  readonly attribute: number;
  readonly nominal: boolean;
  readonly labelCount: number;
  readonly start: number;
}

export interface Layout {
  readonly classCount: number;
  readonly sections: readonly Section[];
  readonly length: number;
}

export function layoutOf(schema: Schema): Layout {
  const classCount = classesOf(schema).length;
  let length = 0;
  const sections = inputsOf(schema).map((attribute) => {
    const nominal = schema.attributes[attribute].type === "nominal";
    const labelCount = labelsOf(schema.attributes[attribute]).length;
    const start = length;
    length += nominal ? (labelCount + 1) * classCount : (classCount + 1) * FIELDS;
    return { attribute, nominal, labelCount, start };
  });
  return { classCount, sections, length };
}

/** Where the normal summary of a class starts. */
export function normalStart({ start }: Section, target: number): number {
  return start + (target + 1) * FIELDS;
}

/** Where the class weights of a label start. */
export function labelStart({ start }: Section, label: number, classCount: number): number {
  return start + (label + 1) * classCount;
}

/** West's update, which stays exact for values far from 0, such as dates. */
function addNumber(statistics: Float64Array, at: number, value: number, weight: number): void {
  const before = statistics[at + WEIGHT];
  if (before === 0 || value < statistics[at + LOWEST]) statistics[at + LOWEST] = value;
  if (before === 0 || value > statistics[at + HIGHEST]) statistics[at + HIGHEST] = value;
  const distance = value - statistics[at + MEAN];
  const shift = distance * (weight / (before + weight));
  statistics[at + WEIGHT] = before + weight;
  statistics[at + MEAN] += shift;
  statistics[at + SQUARES] += before * distance * shift;
}

/** Missing and infinite values are passed over. */
export function addRow(
  statistics: Float64Array,
  { sections, classCount }: Layout,
  values: Float64Array,
  offset: number,
  target: number,
  weight: number,
): void {
  for (let index = 0; index < sections.length; index++) {
    const section = sections[index];
    const value = values[offset + section.attribute];
    if (!Number.isFinite(value)) continue;
    if (section.nominal) {
      statistics[section.start + target] += weight;
      statistics[labelStart(section, value, classCount) + target] += weight;
    } else {
      addNumber(statistics, section.start, value, weight);
      addNumber(statistics, normalStart(section, target), value, weight);
    }
  }
}
