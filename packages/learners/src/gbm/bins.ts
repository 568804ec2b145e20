// Each attribute as at most 256 bins, chosen from the training rows alone.

import { MISSING_CODE } from "@mlee/core-data";
import type { Input } from "../trees/core/coded-table.ts";
import { safeMidpoint } from "../trees/core/test.ts";
import type { GbmOptions } from "./options.ts";

/** An attribute in bins. Bin 0 holds the missing values. */
export interface Feature {
  /** Its position in the data set. */
  readonly attribute: number;
  readonly nominal: boolean;
  readonly binCount: number;
  /** Per bin, the highest number that falls in it, or its label. */
  readonly values: readonly number[];
  /** The bin with the most rows. */
  readonly commonBin: number;
  /** Whether that bin is so full that it is quicker to infer its sums from the others than to add up its rows. */
  readonly isLopsided: boolean;
  /** How many rows are added up, then. */
  readonly listedRows: number;
  /** A bin per row, or if sparse per listed row. */
  readonly bins: Uint8Array;
  /** For a sparse attribute: the rows that are listed, and the bin of all others. */
  readonly sparse: { readonly rows: Int32Array; readonly zeroBin: number } | undefined;
}

export const MISSING_BIN = 0;
/** For nominal attributes: the labels too rare to be tested. They go with the labels that a test does not list. */
export const RARE_BIN = 1;
/** A label with fewer rows says too little to be ranked among the others. */
export const MIN_LABEL_ROWS = 10;
/** Small tables spend their time scanning bins, so a bin spans at least this share of the smallest leaf. */
const MIN_SHARE_OF_LEAF = 0.15;
const LOPSIDED_SHARE = 0.15;

interface Binning {
  /** By code. */
  readonly binOf: Uint8Array;
  readonly values: number[];
}

function countCodes({ codes, codeCount, sparse }: Input, rowCount: number): Int32Array {
  const counts = new Int32Array(codeCount);
  for (let at = 0; at < codes.length; at++) if (codes[at] !== MISSING_CODE) counts[codes[at]]++;
  if (sparse !== undefined) counts[sparse.zeroCode] += rowCount - codes.length;
  return counts;
}

/** Bins of about equal size. A value that fills a bin by itself gets one, and the others share the remaining bins. */
function binNumbers({ distinct, hasMissing }: Input, counts: Int32Array, { bins, minLeaf }: GbmOptions): Binning {
  let known = 0;
  let valuesLeft = 0;
  for (const count of counts) {
    known += count;
    if (count > 0) valuesLeft++;
  }
  const minRows = Math.round(MIN_SHARE_OF_LEAF * minLeaf);
  // Unless missing values make up the number, a threshold with too few rows on one side could never be used.
  const margin = hasMissing ? 1 : minLeaf;
  const binOf = new Uint8Array(counts.length);
  const values = [NaN];
  let below = 0;
  let inBin = 0;
  let previous = -1;
  for (let code = 0; code < counts.length; code++) {
    if (counts[code] === 0) continue;
    const binsLeft = bins - values.length;
    const fairSize = valuesLeft <= binsLeft ? 0 : (known - below + inBin) / (binsLeft + 1);
    const isFull = inBin >= Math.max(fairSize, minRows) || counts[code] >= Math.max(2 * fairSize, minRows);
    if (isFull && binsLeft > 0 && below >= margin && known - below >= margin) {
      values.push(safeMidpoint(distinct[previous], distinct[code]));
      inBin = 0;
    }
    binOf[code] = values.length;
    inBin += counts[code];
    below += counts[code];
    valuesLeft--;
    previous = code;
  }
  values.push(Infinity);
  return { binOf, values };
}

/** A bin for each of the commonest labels. */
function binLabels(counts: Int32Array, { bins, minLeaf }: GbmOptions): Binning {
  const labels = [...counts.keys()]
    .filter((label) => counts[label] >= Math.min(minLeaf, MIN_LABEL_ROWS))
    .sort((a, b) => counts[b] - counts[a])
    .slice(0, bins - 1);
  const binOf = new Uint8Array(counts.length).fill(RARE_BIN);
  for (const [place, label] of labels.entries()) binOf[label] = RARE_BIN + 1 + place;
  return { binOf, values: [NaN, NaN, ...labels] };
}

/** undefined for an attribute that cannot part the rows into two leaves. */
export function featureOf(input: Input, rowCount: number, limits: GbmOptions): Feature | undefined {
  const { attribute, nominal, codes } = input;
  const counts = countCodes(input, rowCount);
  const { binOf, values } = nominal ? binLabels(counts, limits) : binNumbers(input, counts, limits);
  const sizes = new Int32Array(values.length);
  sizes[MISSING_BIN] = rowCount;
  for (let code = 0; code < counts.length; code++) {
    sizes[binOf[code]] += counts[code];
    sizes[MISSING_BIN] -= counts[code];
  }
  const commonBin = sizes.indexOf(Math.max(...sizes));
  if (rowCount - sizes[commonBin] < limits.minLeaf) return undefined;
  const isLopsided = sizes[commonBin] > LOPSIDED_SHARE * rowCount;
  const listedRows = isLopsided ? rowCount - sizes[commonBin] : rowCount;
  const bins = new Uint8Array(codes.length);
  for (let at = 0; at < codes.length; at++) bins[at] = codes[at] === MISSING_CODE ? MISSING_BIN : binOf[codes[at]];
  const sparse = input.sparse && { rows: input.sparse.rows, zeroBin: binOf[input.sparse.zeroCode] };
  return { attribute, nominal, binCount: values.length, values, commonBin, isLopsided, listedRows, bins, sparse };
}
