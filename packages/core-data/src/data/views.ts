import { cellsOf, gatherCodes, gatherNumbers, missingCount, numbersOf } from "./cells.ts";
import {
  type AttributeRef,
  attributeIndex,
  type Dataset,
  outOfRange,
  targetIndex,
  tiesOf,
  withWeights,
} from "./dataset.ts";

/** The given rows, in the given order and as often as given. The columns are shared, not copied. */
export function selectRows(data: Dataset, rows: ArrayLike<number>): Dataset {
  const chosen = new Int32Array(rows);
  for (let i = 0; i < chosen.length; i++) {
    if (chosen[i] !== rows[i] || chosen[i] < 0 || chosen[i] >= data.rowCount) {
      throw outOfRange("row", rows[i], data.rowCount);
    }
  }
  const view = data.view === undefined ? chosen : gatherCodes(data.view, chosen);
  const { groups, times } = tiesOf(data);
  const ties = {
    ...(data.groups && { groups: groups && gatherCodes(groups, chosen) }),
    ...(data.times && { times: times && gatherNumbers(times, chosen) }),
  };
  const selected = { ...data, ...ties, view, rowCount: view.length };
  return data.weights === undefined ? selected : withWeights(selected, gatherNumbers(data.weights, chosen));
}

/** The rows for which `keep` holds. */
export function filterRows(data: Dataset, keep: (row: number) => boolean): Dataset {
  const rows = new Int32Array(data.rowCount);
  let count = 0;
  for (let row = 0; row < data.rowCount; row++) if (keep(row)) rows[count++] = row;
  return count === data.rowCount ? data : selectRows(data, rows.subarray(0, count));
}

/** The rows whose weight is above 0. */
export function rowsWithWeight(data: Dataset): Dataset {
  const { weights } = data;
  return weights === undefined ? data : filterRows(data, (row) => weights[row] > 0);
}

function rowsWithValue(data: Dataset, index: number): Dataset {
  if (missingCount(data, index) === 0) return data;
  const { type } = data.attributes[index];
  if (type === "string" || type === "relational") {
    const cells = cellsOf(data, index);
    return filterRows(data, (row) => cells[row] !== null);
  }
  const values = numbersOf(data, index);
  return filterRows(data, (row) => !Number.isNaN(values[row]));
}

/** The rows whose target is known. */
export function labelledRows(data: Dataset): Dataset {
  return rowsWithValue(data, targetIndex(data));
}

/** The rows that have a value for each of the given attributes, or for all attributes. */
export function completeRows(
  data: Dataset,
  attributes: readonly AttributeRef[] = [...data.attributes.keys()],
): Dataset {
  return attributes.map((attribute) => attributeIndex(data, attribute)).reduce(rowsWithValue, data);
}

/** The given attributes, in the given order. The target stays the target if it is among them. */
export function selectAttributes(data: Dataset, attributes: readonly AttributeRef[]): Dataset {
  const chosen = [...new Set(attributes.map((attribute) => attributeIndex(data, attribute)))];
  const target = data.target === undefined ? -1 : chosen.indexOf(data.target);
  return {
    ...data,
    attributes: chosen.map((index) => data.attributes[index]),
    columns: chosen.map((index) => data.columns[index]),
    target: target < 0 ? undefined : target,
  };
}

/** All attributes but the given ones. Dropping the target leaves none set. */
export function dropAttributes(data: Dataset, attributes: readonly AttributeRef[]): Dataset {
  const dropped = new Set(attributes.map((attribute) => attributeIndex(data, attribute)));
  const kept = [...data.attributes.keys()].filter((index) => !dropped.has(index));
  return selectAttributes(data, kept);
}
