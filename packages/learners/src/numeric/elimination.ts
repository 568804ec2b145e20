import type { StopSignal } from "@mlee/core-data";
import { addScaled, dot, invert } from "@mlee/core-data/math";
import { type Moments, solveStandardised } from "./least-squares.ts";

/** A ridge regression, in standard units, from which columns are taken one by one, each in quadratic time. */
export class Elimination {
  /** The columns that are left. The methods take positions in this list. */
  readonly columns: number[];
  /** Where each column that is left stands in `coefficients` and `inverse`, which do not shrink. */
  private readonly slots: number[];
  private readonly coefficients: Float64Array;
  private readonly inverse: Float64Array[];
  private readonly ridge: number;
  private penalisedError: number;

  constructor(moments: Moments, columns: readonly number[], ridge: number, signal?: StopSignal) {
    const { coefficients, factor } = solveStandardised(moments, columns, ridge, signal);
    this.columns = [...columns];
    this.slots = [...columns.keys()];
    this.coefficients = coefficients;
    this.inverse = invert(factor, signal);
    this.ridge = ridge;
    const products = Float64Array.from(columns, (column) => moments.targetProducts[column]);
    this.penalisedError = moments.targetSquares - dot(coefficients, products);
  }

  /** The weighted sum of squared errors. */
  error(): number {
    return Math.max(0, this.penalisedError - this.ridge * dot(this.coefficients, this.coefficients));
  }

  /** The size of a standardised coefficient. */
  strength(position: number): number {
    return Math.abs(this.coefficients[this.slots[position]]);
  }

  /** What `error` would be without one column. */
  errorWithout(position: number): number {
    const slot = this.slots[position];
    const step = this.stepOf(slot);
    let squares = 0;
    for (const other of this.slots) squares += (this.coefficients[other] - step * this.inverse[slot][other]) ** 2;
    return Math.max(0, this.penalisedError + step * this.coefficients[slot] - this.ridge * squares);
  }

  /** The position with the least `cost`; the first of equals. */
  argMin(cost: (position: number) => number): number {
    let best = 0;
    let lowest = Infinity;
    for (let position = 0; position < this.columns.length; position++) {
      const value = cost(position);
      if (value < lowest) [best, lowest] = [position, value];
    }
    return best;
  }

  remove(position: number): void {
    const [slot] = this.slots.splice(position, 1);
    this.columns.splice(position, 1);
    const row = this.inverse[slot];
    if (row[slot] > 0) {
      const step = this.stepOf(slot);
      this.penalisedError += step * this.coefficients[slot];
      addScaled(this.coefficients, -step, row);
      for (const other of this.slots) {
        addScaled(this.inverse[other], -row[other] / row[slot], row);
        this.inverse[other][slot] = 0;
      }
    }
    this.coefficients[slot] = 0;
  }

  /** The multiple of a row of the inverse that brings its coefficient to 0. */
  private stepOf(slot: number): number {
    const diagonal = this.inverse[slot][slot];
    return diagonal > 0 ? this.coefficients[slot] / diagonal : 0;
  }
}
