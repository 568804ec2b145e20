/**
 * The assignment problem, by shortest augmenting paths with potentials, in rows² × columns steps.
 * There are no more rows than columns. Returns each column's row, or -1.
 */
function matchRows(rowCount: number, columnCount: number, gain: (row: number, column: number) => number): Int32Array {
  // An extra column holds the row that is being placed.
  const root = columnCount;
  const rowOf = new Int32Array(columnCount + 1).fill(-1);
  const rowPotential = new Float64Array(rowCount);
  const columnPotential = new Float64Array(columnCount + 1);
  const cameFrom = new Int32Array(columnCount);
  for (let placed = 0; placed < rowCount; placed++) {
    const slack = new Float64Array(columnCount + 1).fill(Infinity);
    const isReached = new Uint8Array(columnCount + 1);
    let column = root;
    rowOf[root] = placed;
    while (rowOf[column] >= 0) {
      isReached[column] = 1;
      const row = rowOf[column];
      let next = -1;
      for (let other = 0; other < columnCount; other++) {
        if (isReached[other] === 1) continue;
        const cost = -gain(row, other) - rowPotential[row] - columnPotential[other];
        if (cost < slack[other]) {
          slack[other] = cost;
          cameFrom[other] = column;
        }
        if (next < 0 || slack[other] < slack[next]) next = other;
      }
      const step = slack[next];
      for (let other = 0; other <= columnCount; other++) {
        if (isReached[other] === 0) slack[other] -= step;
        else {
          rowPotential[rowOf[other]] += step;
          columnPotential[other] -= step;
        }
      }
      column = next;
    }
    for (; column !== root; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return rowOf.subarray(0, columnCount);
}

/** Pairs rows and columns of a table, each at most once, for the largest sum. Returns each column's row, or -1. */
export function bestMatching(table: readonly (readonly number[])[], columnCount: number): Int32Array {
  if (table.length <= columnCount) return matchRows(table.length, columnCount, (row, column) => table[row][column]);
  const columnOf = matchRows(columnCount, table.length, (column, row) => table[row][column]);
  return new Int32Array(columnCount).map((_, column) => columnOf.indexOf(column));
}
