// What the optimisers of both networks share.
import { plusProduct } from "../../core-data/assembly/product";

/** Added to each slope, so that what remembers it never decays to a denormal number, which is very slow. */
export const SLOPE_FLOOR: f32 = 1e-15;

/** Moves the average at `address` towards `value`, and returns it. */
export function average(address: usize, value: v128, share: f32): v128 {
  const moved = plusProduct<f32>(v128.load(address), f32x4.splat(share), f32x4.sub(value, v128.load(address)));
  v128.store(address, moved);
  return moved;
}
