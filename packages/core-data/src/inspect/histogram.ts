import { requireWholeNumber } from "../check-count.ts";
import { isQuantity } from "../data/attribute.ts";
import { wrongType } from "../data/cells.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";
import { entriesOf, extentOf } from "./entries.ts";

/** Rows per bin. Bin `i` runs from `start + i * width` up to the next; the last includes its end. */
export interface Histogram {
  readonly start: number;
  readonly width: number;
  /** Empty if there is no finite value. */
  readonly counts: readonly number[];
}

/**
 * Counts the finite values of a numeric or date attribute in at most `bins` bins of equal width. Whole numbers get
 * bins of whole width, because otherwise some bins would span more of them than others.
 */
export function histogramOf(data: Dataset, attribute: AttributeRef, bins = 10): Histogram {
  const index = attributeIndex(data, attribute);
  if (!isQuantity(data.attributes[index])) throw wrongType(data, index, "numeric or date");
  requireWholeNumber("bins", bins, 1);
  const entries = entriesOf(data, index);
  const { min, max, whole } = extentOf(entries);
  if (min > max) return { start: NaN, width: NaN, counts: [] };
  // Each end is divided first, so that a range wider than the largest number does not overflow.
  const width = whole ? Math.ceil((max - min + 1) / bins) : max / bins - min / bins;
  const binCount = whole ? Math.ceil((max - min + 1) / width) : width > 0 ? bins : 1;
  const binOf = (value: number): number =>
    binCount === 1 ? 0 : Math.min(binCount - 1, Math.floor((value / 2 - min / 2) / (width / 2)) || 0);
  const counts = new Array<number>(binCount).fill(0);
  if (entries.zeros > 0) counts[binOf(0)] = entries.zeros;
  for (const value of entries.values) if (Number.isFinite(value)) counts[binOf(value)]++;
  return { start: min, width, counts };
}
