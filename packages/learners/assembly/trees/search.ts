// The best threshold by entropy, where weights are whole and no value is missing. All sums are then positions in the
// table of n log n, and a row's rank, weight and class fit in one number to sort.
// The plain version is `SplitSearch.bestCut`. Loops copy globals to constants, which stay in registers.
import { columnCount, packPayloads, payloadBits, size } from "./focus";
import { bitsFor, FEW_RANKS, get, HISTOGRAM_SLOTS, Input, reserve, rowCount, set, sums } from "./memory";
import { fillFewRanks, fillHistogram, scanFewRanks, scanHistogram } from "./scan-histogram";
import { gatherKeys, scanSorted, scanTwoClasses } from "./scan-sorted";
import { sortKeys } from "./sort";

/** A histogram beats sorting while it has at most this many slots per row. */
const SLOTS_PER_ROW = 2;
const MAX_COLUMNS_FOR_FEW_RANKS = 64;
const NO_REACH = memory.data(1);

/** To be called when an input's ranks are in place. As bytes, four times as many of them stay in the cache. */
export function narrowRanks(input: Input): void {
  input.byteCodes = input.codeCount <= FEW_RANKS ? reserve(rowCount) : 0;
  if (input.byteCodes === 0) return;
  for (let row = 0; row < rowCount; row++) store<u8>(input.byteCodes + row, get(input.codes, row));
}

/**
 * Searches an input at a node of several classes, and returns how many thresholds were allowed. Each side must weigh
 * `minWeight`, which is at least 1, and a later threshold must win by more than `tolerance`. With `skipsCloseRanks`, there is
 * none within a rank's reach.
 */
export function findCut(input: Input, minWeight: i32, tolerance: f64, skipsCloseRanks: bool): i32 {
  const mask = skipsCloseRanks && input.maxReach > 0 ? -1 : 0;
  const reaches = mask === 0 ? NO_REACH : input.reaches;
  for (let column = 0; column < columnCount; column++) set(sums, column, 0);
  if (input.byteCodes !== 0 && columnCount <= MAX_COLUMNS_FOR_FEW_RANKS) {
    fillFewRanks(input.byteCodes);
    return scanFewRanks(input.codeCount, minWeight, tolerance, reaches, mask);
  }
  if (<i64>input.codeCount * columnCount <= min(HISTOGRAM_SLOTS, SLOTS_PER_ROW * size)) {
    fillHistogram(input.codes);
    return scanHistogram(minWeight, tolerance, reaches, mask);
  }
  packPayloads();
  const varying = gatherKeys(input.codes);
  if (varying === 0) return 0;
  const sorted = sortKeys(size, payloadBits, bitsFor(varying));
  if (columnCount === 2) return scanTwoClasses(sorted, minWeight, tolerance, reaches, mask);
  return scanSorted(sorted, minWeight, tolerance, reaches, mask);
}
