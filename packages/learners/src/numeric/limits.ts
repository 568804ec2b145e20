import { MleeError } from "@mlee/core-data";

/** The maximum length of one working array: 1 GB. */
const MAX_CELLS = 2 ** 27;
/** The maximum number of columns for a method that factors a square matrix of them, which takes cubic time. */
export const MAX_SQUARE_COLUMNS = 2500;

const WAY_OUT =
  "leave out attributes with --ignore (above all those with many labels), or use svm or logistic, which keep wide data sparse";

/** Refuses data for which `owner` would need an array of `cells` numbers, if that is too many. */
export function requireRoom(owner: string, cells: number, purpose: string, wayOut = WAY_OUT): void {
  if (cells <= MAX_CELLS) return;
  const gigabytes = ((8 * cells) / 2 ** 30).toFixed(1);
  throw new MleeError(
    "unsupported",
    `${owner} would need ${gigabytes} GB for ${purpose}, and takes 1 GB at most; ${wayOut}`,
  );
}

export function requireDenseRoom(owner: string, rowCount: number, columnCount: number): void {
  requireRoom(owner, rowCount * columnCount, `a dense table of ${rowCount} rows and ${columnCount} columns`);
}

export function requireNarrow(owner: string, columnCount: number): void {
  if (columnCount <= MAX_SQUARE_COLUMNS) return;
  const problem = `handles at most ${MAX_SQUARE_COLUMNS} columns, but the attributes and their labels make ${columnCount}`;
  throw new MleeError("unsupported", `${owner} ${problem}; ${WAY_OUT}`);
}
