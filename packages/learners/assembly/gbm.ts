// Gradient boosting's loops over rows, in AssemblyScript. src/gbm/loops.ts describes them.
// An array is an address, followed by its length where that is needed.

export function addRows(
  histogram: usize,
  rows: usize,
  count: i32,
  rowStarts: usize,
  entries: usize,
  gradients: usize,
  hessians: usize,
  sign: f64,
): void {
  for (let at = rows; at < rows + 4 * count; at += 4) {
    const row = load<i32>(at);
    const both = f64x2(sign * load<f64>(gradients + 8 * row), sign * load<f64>(hessians + 8 * row));
    const end = entries + 4 * load<i32>(rowStarts + 4 * row, 4);
    for (let entry = entries + 4 * load<i32>(rowStarts + 4 * row); entry < end; entry += 4) {
      const slot = histogram + 8 * load<i32>(entry);
      v128.store(slot, f64x2.add(v128.load(slot), both));
      store<f64>(slot, load<f64>(slot, 16) + sign, 16);
    }
  }
}

export function subtract(histogram: usize, length: i32, part: usize): void {
  for (let at = 0; at < 8 * length; at += 8)
    store<f64>(histogram + at, load<f64>(histogram + at) - load<f64>(part + at));
}

export function part(rows: usize, count: i32, bins: usize, goesLeft: usize, spare: usize): i32 {
  let kept = rows;
  let moved = spare;
  for (let at = rows; at < rows + 4 * count; at += 4) {
    const row = load<i32>(at);
    const step = 4 * <i32>load<u8>(goesLeft + <i32>load<u8>(bins + row));
    store<i32>(kept, row);
    store<i32>(moved, row);
    kept += step;
    moved += 4 - step;
  }
  memory.copy(kept, spare, moved - spare);
  return <i32>(kept - rows) >> 2;
}

function influenceOf(row: i32, gradients: usize, hessians: usize): f64 {
  return abs(load<f64>(gradients + 8 * row)) + load<f64>(hessians + 8 * row);
}

export function trim(
  rows: usize,
  count: i32,
  gradients: usize,
  hessians: usize,
  share: f64,
  steering: usize,
  following: usize,
): i32 {
  const end = rows + 4 * count;
  let influence: f64 = 0;
  for (let at = rows; at < end; at += 4) influence += inline.always(influenceOf(load<i32>(at), gradients, hessians));
  const minInfluence = (share * influence) / <f64>count;
  let kept = steering;
  for (let at = rows; at < end; at += 4) {
    const row = load<i32>(at);
    const step = 4 * <i32>(inline.always(influenceOf(row, gradients, hessians)) >= minInfluence);
    store<i32>(kept, row);
    store<i32>(following, row);
    kept += step;
    following += 4 - step;
  }
  return <i32>(kept - steering) >> 2;
}
