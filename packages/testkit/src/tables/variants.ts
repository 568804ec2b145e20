// The same table laid out in another way, or with some of its cells changed.
import {
  type Attribute,
  type Cell,
  type Dataset,
  fromRows,
  inputsOf,
  rowNumbers,
  selectAttributes,
  selectRows,
  targetIndex,
  toRows,
  weightsOf,
} from "@mlee/core-data";

export function firstRows(data: Dataset, count: number): Dataset {
  return selectRows(data, rowNumbers(0, count));
}

function rebuilt(data: Dataset, attributes: readonly Attribute[], rows: Cell[][]): Dataset {
  return fromRows(attributes, rows, { relation: data.relation, target: data.target, weights: data.weights });
}

type CellChange = (cell: Cell, attribute: Attribute, row: number) => Cell;

function changeCells(data: Dataset, positions: readonly number[], change: CellChange): Dataset {
  const rows = toRows(data);
  for (const [row, cells] of rows.entries()) {
    for (const at of positions) cells[at] = change(cells[at], data.attributes[at], row);
  }
  return rebuilt(data, data.attributes, rows);
}

export function changeInputs(data: Dataset, change: CellChange): Dataset {
  return changeCells(data, inputsOf(data), change);
}

export function changeTargets(data: Dataset, change: CellChange): Dataset {
  return changeCells(data, [targetIndex(data)], change);
}

/** The rows of `first`, then those of `second`, which has the same attributes. */
export function joined(first: Dataset, second: Dataset): Dataset {
  const weights = [...weightsOf(first), ...weightsOf(second)];
  const { attributes, relation, target } = first;
  return fromRows(attributes, [...toRows(first), ...toRows(second)], { relation, target, weights });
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
  const attributes = data.attributes.map((attribute) =>
    attribute.type === "nominal"
      ? { ...attribute, values: [...attribute.values.slice(1), attribute.values[0]] }
      : attribute,
  );
  return rebuilt(data, attributes, toRows(data));
}

/** The target declares no label but those that it is given here. */
export function withClasses(data: Dataset, values: readonly string[]): Dataset {
  const target = targetIndex(data);
  const attribute: Attribute = { name: data.attributes[target].name, type: "nominal", values };
  return rebuilt(data, data.attributes.with(target, attribute), toRows(data));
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
  const before = joined(hidden, outlying(hidden));
  const rows = rowNumbers(0, data.rowCount).map((row) => before.rowCount + row);
  return selectRows(joined(before, data), [...rows.reverse(), rows[0]]);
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
