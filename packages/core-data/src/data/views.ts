import { MleeError } from "../errors.ts";
import { gatherCodes, gatherNumbers, missingCount, numbersOf } from "./cells.ts";
import { type AttributeRef, attributeIndex, type Dataset, targetIndex, withWeights } from "./dataset.ts";

/** The given rows, in the given order and as often as given. The columns are shared, not copied. */
export function selectRows(data: Dataset, rows: ArrayLike<number>): Dataset {
  const chosen = new Int32Array(rows);
  for (let i = 0; i < chosen.length; i++) {
    if (chosen[i] !== rows[i] || chosen[i] < 0 || chosen[i] >= data.rowCount) {
      throw new MleeError("usage", `there is no row ${rows[i]}; expected 0 to ${data.rowCount - 1}`);
    }
  }
  const view = data.view === undefined ? chosen : gatherCodes(data.view, chosen);
  const selected = { ...data, view, rowCount: view.length };
  return data.weights === undefined ? selected : withWeights(selected, gatherNumbers(data.weights, chosen));
}

/** The rows for which `keep` holds. */
export function filterRows(data: Dataset, keep: (row: number) => boolean): Dataset {
  const rows = new Int32Array(data.rowCount);
  let count = 0;
  for (let row = 0; row < data.rowCount; row++) if (keep(row)) rows[count++] = row;
  return count === data.rowCount ? data : selectRows(data, rows.subarray(0, count));
}

/** The rows whose target is known. */
export function labelledRows(data: Dataset): Dataset {
  if (missingCount(data, targetIndex(data)) === 0) return data;
  const targets = numbersOf(data, targetIndex(data));
  return filterRows(data, (row) => !Number.isNaN(targets[row]));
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

export function dropAttributes(data: Dataset, attributes: readonly AttributeRef[]): Dataset {
  const dropped = new Set(attributes.map((attribute) => attributeIndex(data, attribute)));
  return selectAttributes(
    data,
    [...data.attributes.keys()].filter((index) => !dropped.has(index)),
  );
}
