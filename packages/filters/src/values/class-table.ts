import { classesOf, codesOf, type Dataset, labelsOf, targetIndex, weightsOf } from "@mlee/core-data";

/** For each label of a nominal attribute, the weight of its rows in each class. */
export function classTable(data: Dataset, index: number): Float64Array[] {
  const [codes, classes, weights] = [codesOf(data, index), codesOf(data, targetIndex(data)), weightsOf(data)];
  const table = labelsOf(data.attributes[index]).map(() => new Float64Array(classesOf(data).length));
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= 0 && classes[row] >= 0) table[codes[row]][classes[row]] += weights[row];
  }
  return table;
}
