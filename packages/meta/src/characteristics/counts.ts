// The measures that are exact on a table of any size. They cost one pass over its stored cells.
import {
  cellsOf,
  classesOf,
  codesOf,
  type Dataset,
  inputsOf,
  isQuantity,
  numbersOf,
  sparseColumnOf,
  targetIndex,
  targetOf,
} from "@mlee/core-data";
import { type Figures, inapplicable, NEEDS_CLASSES } from "./figures.ts";

export interface AttributeCounts {
  readonly position: number;
  /** Values that occur, without the missing one. */
  readonly distinct: number;
  readonly missing: number;
}

type ColumnCounts = Omit<AttributeCounts, "position">;

/** Counts columns one after another, and remembers which rows had a gap in any. */
class Counter {
  readonly hasGap: Uint8Array;
  /** A hash table with open addressing. A slot holds the position of a value plus 1, or 0 if it is free. */
  readonly #slots: Int32Array;

  constructor(rowCount: number) {
    this.hasGap = new Uint8Array(rowCount);
    this.#slots = new Int32Array(2 ** bitsFor(rowCount));
  }

  /** With `rows`, the values are the entries of a sparse column, and the rows that are not listed hold 0. */
  numbers(values: Float64Array, rows?: Int32Array): ColumnCounts {
    const bits = bitsFor(values.length);
    const mask = 2 ** bits - 1;
    const slots = this.#slots.fill(0, 0, mask + 1);
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    const { hasGap } = this;
    // Zero is kept out of the table, since it has two bit patterns.
    let zeros = hasGap.length - values.length;
    let distinct = 0;
    let missing = 0;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (value === 0) zeros++;
      else if (Number.isNaN(value)) {
        hasGap[rows === undefined ? at : rows[at]] = 1;
        missing++;
      } else {
        let slot = Math.imul(Math.imul(words[2 * at], 0x85ebca6b) ^ words[2 * at + 1], 0x9e3779b1) >>> (32 - bits);
        while (slots[slot] !== 0 && values[slots[slot] - 1] !== value) slot = (slot + 1) & mask;
        if (slots[slot] === 0) distinct++;
        slots[slot] = at + 1;
      }
    }
    return { distinct: distinct + Math.min(zeros, 1), missing };
  }

  cells(cells: readonly unknown[]): ColumnCounts {
    const gaps = [...cells.keys()].filter((row) => cells[row] === null);
    for (const row of gaps) this.hasGap[row] = 1;
    return { distinct: new Set(cells).size - Math.min(gaps.length, 1), missing: gaps.length };
  }
}

/** The table then has at least twice as many slots as values. */
function bitsFor(valueCount: number): number {
  return 33 - Math.clz32(valueCount);
}

function countColumn(data: Dataset, position: number, counter: Counter): ColumnCounts {
  const { kind } = data.columns[position];
  if (kind === "texts" || kind === "bags") return counter.cells(cellsOf(data, position));
  if (kind !== "sparse") return counter.numbers(numbersOf(data, position));
  const { values, rows } = sparseColumnOf(data, position);
  return counter.numbers(values, rows);
}

function classFigures(data: Dataset): Figures {
  if (targetOf(data).type !== "nominal") {
    return inapplicable(["Nr_classes", "Nr_classes_present", "Default_accuracy", "Class_entropy"], NEEDS_CLASSES);
  }
  const counts = new Int32Array(classesOf(data).length);
  const codes = codesOf(data, targetIndex(data));
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) counts[codes[row]]++;
  const labelled = counts.reduce((sum, count) => sum + count, 0);
  const largest = counts.reduce((max, count) => Math.max(max, count), 0);
  const shares = Array.from(counts, (count) => count / labelled).filter((share) => share > 0);
  const noRows = labelled === 0 && { reason: "no row has a class" };
  return {
    Nr_classes: counts.length,
    Nr_classes_present: shares.length,
    Default_accuracy: noRows || largest / labelled,
    Class_entropy: noRows || shares.reduce((sum, share) => sum - share * Math.log2(share), 0),
  };
}

export function countTable(data: Dataset): { figures: Figures; attributes: AttributeCounts[] } {
  const counter = new Counter(data.rowCount);
  const attributes = inputsOf(data).map((position) => {
    const { distinct, missing } = countColumn(data, position, counter);
    return { position, distinct, missing };
  });
  const missing = attributes.reduce((sum, attribute) => sum + attribute.missing, 0);
  const cells = data.rowCount * attributes.length;
  const numeric = attributes.filter(({ position }) => isQuantity(data.attributes[position])).length;
  const nominal = attributes.filter(({ position }) => data.attributes[position].type === "nominal").length;
  const figures = {
    Nr_examples: data.rowCount,
    Nr_attributes: attributes.length,
    Nr_num_attributes: numeric,
    Nr_sym_attributes: nominal,
    Nr_other_attributes: attributes.length - numeric - nominal,
    Nr_binary_attributes: attributes.filter(({ distinct }) => distinct === 2).length,
    Nr_constant_attributes: attributes.filter(({ distinct }) => distinct < 2).length,
    Nr_missing_values: missing,
    Missing_share: cells === 0 ? { reason: "the table has no cells beside the target" } : missing / cells,
    Nr_incomplete_examples: missing === 0 ? 0 : counter.hasGap.reduce((sum, gap) => sum + gap, 0),
    Nr_missing_targets: countColumn(data, targetIndex(data), counter).missing,
    ...classFigures(data),
  };
  return { figures, attributes };
}
