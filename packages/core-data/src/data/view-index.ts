/** The inverse of a view: stored row `s` is shown at rows `shown[starts[s]]` up to, not including, `shown[starts[s + 1]]`. */
export interface ViewIndex {
  readonly starts: Int32Array;
  readonly shown: Int32Array;
}

const indexes = new WeakMap<Int32Array, ViewIndex>();

/** Built once per view, so that a sparse column is gathered in time proportional to its entries. */
export function indexView(view: Int32Array, storedRows: number): ViewIndex {
  const known = indexes.get(view);
  if (known !== undefined) return known;
  const starts = new Int32Array(storedRows + 1);
  for (let row = 0; row < view.length; row++) starts[view[row] + 1]++;
  for (let stored = 0; stored < storedRows; stored++) starts[stored + 1] += starts[stored];
  const next = starts.slice(0, storedRows);
  const shown = new Int32Array(view.length);
  for (let row = 0; row < view.length; row++) shown[next[view[row]]++] = row;
  const index = { starts, shown };
  indexes.set(view, index);
  return index;
}
