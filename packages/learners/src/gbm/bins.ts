// Hands the attributes to the kernel, which puts each into at most 256 bins.

import { type Dataset, labelsOf, numbersOf, type StopSignal, sparseColumnOf } from "@mlee/core-data";
import { type GbmKernel, MISSING_BIN, RARE_BIN } from "./kernel.ts";
import type { Settings } from "./settings.ts";

/** An attribute in bins. */
export interface Feature {
  /** Its position in the data set. */
  readonly attribute: number;
  readonly address: number;
  /** For numbers: of each bin its highest value, and the lowest of the next bin. */
  readonly bounds: Float64Array | undefined;
  /** For labels: those of the bins after `RARE_BIN`. */
  readonly labels: number[];
}

/** A label with fewer rows says too little to be ranked among the others. */
export const MIN_LABEL_ROWS = 10;
/** Attributes are binned in batches of about so many cells, but at least as many at once as there may be threads for. */
const BATCH_CELLS = 2 ** 17;
const MIN_BATCH = 4;

/** Replaces codes by bins, of which the commonest labels get one each. Returns those labels. */
function binLabels(codes: Float64Array, counts: Int32Array, { bins, minLeaf }: Settings): number[] {
  for (let entry = 0; entry < codes.length; entry++) if (codes[entry] >= 0) counts[codes[entry]]++;
  const labels = [...counts.keys()]
    .filter((label) => counts[label] >= Math.min(minLeaf, MIN_LABEL_ROWS))
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, bins - 1);
  const binOf = new Uint8Array(counts.length).fill(RARE_BIN);
  for (const [place, label] of labels.entries()) binOf[label] = RARE_BIN + 1 + place;
  for (let entry = 0; entry < codes.length; entry++)
    codes[entry] = codes[entry] >= 0 ? binOf[codes[entry]] : MISSING_BIN;
  return labels;
}

/** Bins some attributes. In the kernel's table they will follow `first` others. */
export function binFeatures(
  kernel: GbmKernel,
  train: Dataset,
  attributes: readonly number[],
  first: number,
  options: Settings,
  signal: StopSignal,
): Feature[] {
  const { rowCount } = train;
  const { createFeature, createSlots, fillSlot } = kernel.exports;
  const inputs = attributes.map((attribute) => ({
    attribute,
    sparse: train.columns[attribute].kind === "sparse" ? sparseColumnOf(train, attribute) : undefined,
  }));
  const features = inputs.map(({ attribute, sparse }, index): Feature => {
    const entries = sparse?.rows.length ?? rowCount;
    const isNominal = train.attributes[attribute].type === "nominal";
    const bounds = isNominal ? undefined : kernel.array(Float64Array, 2 * Math.min(options.bins + 1, entries + 2));
    const [rows, direction] = [sparse ? kernel.copy(sparse.rows) : 0, options.directions.get(attribute) ?? 0];
    const address = createFeature(first + index, entries, rows, bounds?.byteOffset ?? 0, direction);
    return { attribute, address, bounds, labels: [] };
  });

  const { top } = kernel;
  const batch = Math.min(features.length, 64, Math.max(MIN_BATCH, Math.floor(BATCH_CELLS / rowCount)));
  const slots = createSlots(batch, rowCount, options.bins, options.minLeaf);
  for (const [index, { attribute, address, bounds, labels }] of features.entries()) {
    signal.throwIfAborted();
    const given = inputs[index].sparse?.values ?? numbersOf(train, attribute);
    const values = new Float64Array(kernel.buffer, fillSlot(slots, index % batch, address) >>> 0, given.length + 1);
    values.set(given);
    // The last value stands for the rows that have no entry.
    values[given.length] = 0;
    if (bounds === undefined) {
      const counts = new Int32Array(labelsOf(train.attributes[attribute]).length);
      counts[0] = rowCount - values.length;
      labels.push(...binLabels(values, counts, options));
    }
    if ((index + 1) % batch === 0 || index + 1 === features.length)
      kernel.inParallel("binFeature", 1 + (index % batch), slots);
  }
  kernel.top = top;
  return features;
}
