// The exponential of a vector of float32 or float64, and what is made of it.
import { plusProduct } from "./product";

/** V8 builds a constant vector anew in each pass of a loop, in three steps. Reading it from memory takes one. */
function all<T>(address: usize): v128 {
  return v128.load_splat<T>(address);
}

/**
 * 2^n exp(r), with Padé's approximant of degree 6 for the rest r. It errs by a few units in the last place, and underflows to 0.
 * In float32, arguments are held within ±20, since products that are denormal are very slow.
 */
export function exponential<T>(x: v128): v128 {
  const isSingle = sizeof<T>() === 4;
  const bounds = isSingle ? memory.data<T>([-20, 20]) : memory.data<T>([-709, 709]);
  x = v128.pmin<T>(v128.pmax<T>(x, all<T>(bounds)), all<T>(bounds + sizeof<T>()));
  // Adding this rounds to a whole number, and leaves it in the lowest bits with the exponent's bias.
  const rounder = all<T>(
    isSingle ? memory.data<f32>([12582912.0 + 127]) : memory.data<f64>([6755399441055744.0 + 1023]),
  );
  const rounded = plusProduct<T>(rounder, x, all<T>(memory.data<T>([<T>Math.LOG2E])));
  const n = v128.sub<T>(rounded, rounder);
  // The logarithm of 2 in two parts, the first of which n multiplies exactly.
  const rough = plusProduct<T>(x, n, all<T>(memory.data<T>([-0.693145751953125])));
  const r = plusProduct<T>(rough, n, all<T>(memory.data<T>([-1.4286068203094173e-6])));
  const square = v128.mul<T>(r, r);
  let even = v128.add<T>(all<T>(memory.data<T>([840])), square);
  even = plusProduct<T>(all<T>(memory.data<T>([75600])), square, even);
  even = plusProduct<T>(all<T>(memory.data<T>([665280])), square, even);
  let odd = plusProduct<T>(all<T>(memory.data<T>([10080])), square, all<T>(memory.data<T>([42])));
  odd = v128.mul<T>(r, plusProduct<T>(all<T>(memory.data<T>([332640])), square, odd));
  const power = isSingle ? i32x4.shl(rounded, 23) : i64x2.shl(rounded, 52);
  return v128.mul<T>(v128.div<T>(v128.add<T>(even, odd), v128.sub<T>(even, odd)), power);
}

/** Replaces each x up to `end` by exp(x - top), or 1 if that is less. Returns their sum. */
export function exponentiate<T>(start: usize, end: usize, top: T): T {
  let sums = v128.splat<T>(0);
  for (let at = start; at < end; at += 16) {
    const gaps = v128.pmin<T>(v128.sub<T>(v128.load(at), v128.splat<T>(top)), v128.splat<T>(0));
    const values = inline.always(exponential<T>(gaps));
    v128.store(at, values);
    sums = v128.add<T>(sums, values);
  }
  if (sizeof<T>() === 4) sums = f32x4.add(sums, i64x2.shuffle(sums, sums, 1, 0));
  return <T>(v128.extract_lane<T>(sums, 0) + v128.extract_lane<T>(sums, 1));
}

/** Turns a row of scores into shares of `total`, and returns the logarithm of their summed exponentials. */
export function softmax<T>(row: usize, count: usize, total: T): f64 {
  let end = row + count * sizeof<T>();
  let top = load<T>(row);
  for (let at = row + sizeof<T>(); at < end; at += sizeof<T>()) if (load<T>(at) > top) top = load<T>(at);
  for (; end % 16 !== 0; end += sizeof<T>()) store<T>(end, <T>-Infinity);
  const sum = exponentiate<T>(row, end, top);
  const factor = v128.splat<T>(<T>(total / sum));
  for (let at = row; at < end; at += 16) v128.store(at, v128.mul<T>(v128.load(at), factor));
  return <f64>top + Math.log(<f64>sum);
}
