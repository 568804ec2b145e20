// A threshold drawn evenly between the lowest and the highest value at a node (Geurts, Ernst and Wehenkel 2006).
import { tabulate } from "./cells";
import { choice, choose, minLeaf } from "./choose-gain";
import { get, getFloat } from "./memory";
import { sample } from "./sample";
import { codeAt, denseOf, inputAt, inputCount, MISSING } from "./table";
import { cut, findCut } from "./thresholds";

/** That of the choice, if `considerRandomCut` made it. */
export let threshold: f64 = 0;

/** The highest code from `low` up to, not including, `high` whose value is at most `limit`. */
function codeBelow(values: usize, limit: f64, low: i32, high: i32): i32 {
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (getFloat(values, middle - 1) <= limit) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * Makes a quantity's threshold the choice if it beats that. `share` says where it lies. Each row's side is written to the
 * input behind the table's own, which is then scored like any other. Returns whether the quantity varies.
 */
export function considerRandomCut(number: i32, share: f64): bool {
  const input = denseOf(inputAt(number));
  const codes = input.codes,
    stride = input.stride,
    mask = input.mask,
    rows = sample.rows,
    size = sample.size;
  let lowest = u32.MAX_VALUE;
  let high = MISSING;
  for (let at = 0; at < size; at++) {
    const code = codeAt(codes, stride, mask, get(rows, at));
    // A missing value wraps round to the top.
    lowest = min(lowest, <u32>(code - 1));
    high = max(high, code);
  }
  const low = <i32>lowest + 1;
  if (high <= low) return false;
  const values = inputAt(number).values;
  const drawn = (1 - share) * getFloat(values, low - 1) + share * getFloat(values, high - 1);
  // Infinite values, and rounding, may leave it outside.
  const limit =
    drawn >= getFloat(values, low - 1) && drawn < getFloat(values, high - 1) ? drawn : getFloat(values, low - 1);
  const last = codeBelow(values, limit, low, high);
  const sides = inputAt(inputCount);
  for (let at = 0, into = sides.codes; at < size; at++) {
    const code = codeAt(codes, stride, mask, get(rows, at));
    store<u8>(into + get(rows, at), <i32>(code !== MISSING) + <i32>(code > last));
  }
  tabulate(sides);
  if (!findCut(sides, minLeaf, sample.tolerance, choice.gain + sample.tolerance)) return true;
  choose(cut.gain, number, last, last + 1);
  threshold = limit;
  return true;
}
