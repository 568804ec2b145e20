import {
  type AttributeStatistics,
  attributeStatistics,
  type Dataset,
  type Histogram,
  histogramOf,
  isQuantity,
} from "@mlee/core-data";

/** What `describe` knows of one attribute. */
export interface AttributeFacts extends AttributeStatistics {
  /** Counted from 1. */
  readonly position: number;
  /** For numbers and dates. */
  readonly histogram: Histogram | undefined;
}

export function attributeFacts(data: Dataset, index: number, bins: number): AttributeFacts {
  const histogram = isQuantity(data.attributes[index]) ? histogramOf(data, index, bins) : undefined;
  return { position: index + 1, ...attributeStatistics(data, index), histogram };
}

export function labelsByFrequency({ labels }: AttributeFacts): AttributeFacts["labels"] {
  return labels.toSorted((a, b) => b.count - a.count);
}
