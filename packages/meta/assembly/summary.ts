/** The mean and the largest of the numbers that it is given, which are at least 0 if the largest is wanted. */
export class Summary {
  count: i32 = 0;
  sum: f64 = 0;
  largest: f64 = 0;

  add(value: f64): void {
    this.count++;
    this.sum += value;
    this.largest = max(this.largest, value);
  }

  get mean(): f64 {
    return this.sum / f64(this.count);
  }
}

/** n log n, by n from 0 to `maxCount`. */
export function entropyTerms(maxCount: i32): Float64Array {
  const terms = new Float64Array(maxCount + 1);
  for (let count = 2; count <= maxCount; count++) terms[count] = f64(count) * Math.log(count);
  return terms;
}
