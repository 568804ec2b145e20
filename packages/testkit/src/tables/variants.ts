// The same table laid out in another way, or with some of its cells changed.
import {
  type Attribute,
  appendRows,
  type Cell,
  type CellInput,
  type Dataset,
  inputsOf,
  mapCells,
  rowNumbers,
  selectAttributes,
  selectRows,
  targetIndex,
  withLabels,
} from "@mlee/core-data";

type CellChange = (cell: Cell, attribute: Attribute, row: number) => CellInput;

function changeCells(data: Dataset, positions: readonly number[], change: CellChange): Dataset {
  const changeColumn = (rows: Dataset, at: number): Dataset =>
    mapCells(rows, at, (cell, row) => change(cell, data.attributes[at], row));
  return positions.reduce(changeColumn, data);
}

export function changeInputs(data: Dataset, change: CellChange): Dataset {
  return changeCells(data, inputsOf(data), change);
}

export function changeTargets(data: Dataset, change: CellChange): Dataset {
  return changeCells(data, [targetIndex(data)], change);
}

/** The inputs keep their order. */
export function withTargetAt(data: Dataset, position: number): Dataset {
  return selectAttributes(data, inputsOf(data).toSpliced(position, 0, targetIndex(data)));
}

export function withInputsReversed(data: Dataset): Dataset {
  return selectAttributes(data, [...inputsOf(data).reverse(), targetIndex(data)]);
}

/** Each nominal attribute lists its labels from the second on, and the first last. The cells keep their labels. */
export function withLabelsRotated(data: Dataset): Dataset {
  const rotate = (rows: Dataset, attribute: Attribute, at: number): Dataset =>
    attribute.type === "nominal" ? withLabels(rows, at, [...attribute.values.slice(1), attribute.values[0]]) : rows;
  return data.attributes.reduce(rotate, data);
}

const AWKWARD_NAMES = ["__proto__", "constructor", "toString", "a b", 'it\'s "x"', "ü,%", "1", "?", "length"];

/** Names and labels that break code which keeps them as keys of an object, or joins them into one text. */
export function withAwkwardNames(data: Dataset): Dataset {
  const attributes = data.attributes.map((attribute, index): Attribute => {
    const named = { ...attribute, name: AWKWARD_NAMES[index] };
    return named.type === "nominal" ? { ...named, values: AWKWARD_NAMES.slice(0, named.values.length) } : named;
  });
  return { ...data, attributes };
}

/** Numbers far above any in a generated table, and texts that none holds. */
export function outlying(data: Dataset): Dataset {
  return changeInputs(data, (cell, attribute, row) => {
    if (typeof cell === "number") return (cell + 1 + row) * 1000;
    return attribute.type === "string" ? `novel words ${row}` : cell;
  });
}

/** Each nominal input declares one more label. With `used`, every row has it. */
export function withNewLabel(data: Dataset, { used }: { used: boolean }): Dataset {
  const attributes = data.attributes.map((attribute, index) =>
    attribute.type === "nominal" && index !== data.target
      ? { ...attribute, values: [...attribute.values, "novel"] }
      : attribute,
  );
  const widened = { ...data, attributes };
  return used ? changeInputs(widened, (cell, { type }) => (type === "nominal" ? "novel" : cell)) : widened;
}

/** The rows of `data` backwards and one of them twice, as a view of a table that also stores `hidden` and outliers. */
export function asView(data: Dataset, hidden: Dataset): Dataset {
  const before = appendRows(hidden, outlying(hidden));
  const rows = rowNumbers(before.rowCount, before.rowCount + data.rowCount).reverse();
  return selectRows(appendRows(before, data), [...rows, rows[0]]);
}

/** Tables with gaps, by what they lack. */
export function withGaps(data: Dataset): Record<string, Dataset> {
  const without = (isGone: (attribute: Attribute, row: number) => boolean): Dataset =>
    changeInputs(data, (cell, attribute, row) => (isGone(attribute, row) ? null : cell));
  return {
    "no value": data,
    "the first two columns": without((attribute) => data.attributes.indexOf(attribute) < 2),
    "every third row": without((_, row) => row % 3 === 0),
    "every value": without(() => true),
  };
}
