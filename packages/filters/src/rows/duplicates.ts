import { bagsOf, type Dataset, filterRows, sparseColumnOf, textsOf } from "@mlee/core-data";
import { UNSUPERVISED_ROWS } from "../shared/options.ts";
import { defineRowFilter } from "./row-filter.ts";

/** A text that two nested tables share only if they have the same cells. */
function keyOf(bag: Dataset): string {
  const columns = bag.attributes.map((_, index) => {
    const { rows, values } = entriesOf(bag, index);
    return [rows && Array.from(rows), Array.from(values, (value) => (typeof value === "number" ? `${value}` : value))];
  });
  return JSON.stringify([bag.rowCount, columns]);
}

/** A column's cells. Where `rows` is given, the other rows hold 0. */
function entriesOf(data: Dataset, index: number): { rows?: Int32Array; values: ArrayLike<number | string | null> } {
  const { type } = data.attributes[index];
  if (type === "string") return { values: textsOf(data, index) };
  if (type === "relational") return { values: bagsOf(data, index).map((bag) => bag && keyOf(bag)) };
  return sparseColumnOf(data, index);
}

/**
 * Numbers the groups of equal rows. Each column splits the groups so far, at a cost of its entries alone.
 * A row that is alone in its group is done, which after a column or two holds for most.
 */
function groupsOfEqualRows(data: Dataset): Float64Array {
  const groups = new Float64Array(data.rowCount);
  const isAlone = new Uint8Array(data.rowCount);
  let groupCount = 1;
  for (const index of data.attributes.keys()) {
    const { rows, values } = entriesOf(data, index);
    const valueCodes = new Map<unknown, number>();
    const parts = new Map<number | string, number>();
    // Past 2^53, a pair of numbers no longer fits into one.
    const pairsFit = groupCount * values.length <= Number.MAX_SAFE_INTEGER;
    /** The row that started each new group. */
    const firsts: number[] = [];
    const firstGroup = groupCount;
    for (let entry = 0; entry < values.length; entry++) {
      const row = rows === undefined ? entry : rows[entry];
      if (isAlone[row] === 1) continue;
      const code = valueCodes.get(values[entry]) ?? valueCodes.size;
      valueCodes.set(values[entry], code);
      const pair = pairsFit ? groups[row] * values.length + code : `${groups[row]} ${code}`;
      const known = parts.get(pair);
      groups[row] = known ?? groupCount++;
      if (known === undefined) {
        parts.set(pair, groups[row]);
        firsts.push(row);
        isAlone[row] = 1;
      } else isAlone[firsts[known - firstGroup]] = 0;
    }
  }
  return groups;
}

/** Keeps the first of each set of equal training rows. Missing values equal each other; weights are not compared. */
export const deduplicate = defineRowFilter({
  name: "deduplicate",
  aliases: [`${UNSUPERVISED_ROWS}.RemoveDuplicates`],
  summary: "Keeps the first of each set of equal rows",
  learns: false,
  change(train) {
    const groups = groupsOfEqualRows(train);
    const seen = new Set<number>();
    return filterRows(train, (row) => {
      const isFirst = !seen.has(groups[row]);
      seen.add(groups[row]);
      return isFirst;
    });
  },
});
