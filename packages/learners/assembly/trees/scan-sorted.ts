// The search by sorting keys, each a row's rank above its payload. `findCut` describes the parameters.
// Every threshold is scored, allowed or not: whether two rows tie cannot be predicted, but a new best is rare.
import { areApart, columnBits, keep, nodeRows, nodeTerms, payloadBits, size, term, total } from "./focus";
import { get, keys, nLogN, payloads, set, sums, totals } from "./memory";

/** Returns the bits in which the ranks differ. */
export function gatherKeys(codes: usize): i32 {
  const list = nodeRows,
    packed = payloads,
    gathered = keys,
    end = 4 * size,
    factor = 1 << payloadBits;
  const first = get(codes, get(list, 0));
  let varying = 0;
  for (let at = 0; at < end; at += 4) {
    const code = get(codes, load<i32>(list + at));
    store<i32>(gathered + at, code * factor + load<i32>(packed + at));
    varying |= code ^ first;
  }
  return varying;
}

export function scanSorted(sorted: usize, minWeight: i32, tolerance: f64, reaches: usize, mask: i32): i32 {
  const table = nLogN,
    below = sums,
    whole = totals,
    all = total,
    weightShift = columnBits,
    rankShift = payloadBits;
  const columnMask = (1 << weightShift) - 1;
  const payloadMask = (1 << rankShift) - 1;
  let candidates = 0;
  let toBeat = -Infinity;
  let terms = nodeTerms;
  for (let at = sorted, weight = 0; ; at += 4) {
    const key = load<i32>(at);
    const added = (key & payloadMask) >> weightShift;
    weight += added;
    if (all - weight < minWeight) break;
    const column = key & columnMask;
    const left = get(below, column);
    const right = get(whole, column) - left;
    set(below, column, left + added);
    terms += term(table, left + added) - term(table, left) + (term(table, right - added) - term(table, right));
    if (weight < minWeight) continue;
    const low = key >> rankShift;
    const high = load<i32>(at, 4) >> rankShift;
    const isAllowed = <i32>areApart(low, high, reaches, mask);
    candidates += isAllowed;
    const score = terms - term(table, weight) - term(table, all - weight);
    if (score <= toBeat || isAllowed === 0) continue;
    toBeat = score + tolerance;
    keep(score, low, high, weight);
  }
  return candidates;
}

/** As `scanSorted`, for two classes, whose sums fit in registers. */
export function scanTwoClasses(sorted: usize, minWeight: i32, tolerance: f64, reaches: usize, mask: i32): i32 {
  const table = nLogN,
    all = total,
    allSecond = get(totals, 1),
    rankShift = payloadBits;
  const payloadMask = (1 << rankShift) - 1;
  let candidates = 0;
  let toBeat = -Infinity;
  for (let at = sorted, weight = 0, second = 0; ; at += 4) {
    const key = load<i32>(at);
    const added = (key & payloadMask) >> 1;
    weight += added;
    second += added & -(key & 1);
    const rest = all - weight;
    if (rest < minWeight) break;
    if (weight < minWeight) continue;
    const low = key >> rankShift;
    const high = load<i32>(at, 4) >> rankShift;
    const isAllowed = <i32>areApart(low, high, reaches, mask);
    candidates += isAllowed;
    const left = term(table, second) + term(table, weight - second) - term(table, weight);
    const right = term(table, allSecond - second) + term(table, rest - allSecond + second) - term(table, rest);
    if (left + right <= toBeat || isAllowed === 0) continue;
    toBeat = left + right + tolerance;
    keep(left + right, low, high, weight);
  }
  return candidates;
}
