const MAX_FOR_INSERTION = 20;
const MAX_DIGIT_BITS = 11;

/** A stable sort of small whole numbers in linear time, in buffers that are used again and again. */
export class KeySorter {
  /** Fill it before `sort`, and read it anew afterwards: sorting may swap buffers. */
  keys: Int32Array;
  /** After `sort`: where each key stood before. */
  order: Int32Array;
  private spareKeys: Int32Array;
  private spareOrder: Int32Array;
  private readonly starts = new Int32Array(1 << MAX_DIGIT_BITS);

  constructor(capacity: number) {
    this.keys = new Int32Array(capacity);
    this.order = new Int32Array(capacity);
    this.spareKeys = new Int32Array(capacity);
    this.spareOrder = new Int32Array(capacity);
  }

  /** Sorts the first `count` keys, which all lie from `lowest` to `highest`. */
  sort(count: number, lowest: number, highest: number): void {
    if (count <= MAX_FOR_INSERTION || lowest === highest) {
      this.insertionSort(count);
      return;
    }
    // A digit has about as many values as there are keys, so that a small node does not pay for a large table.
    const bits = 32 - Math.clz32(highest - lowest);
    const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, 33 - Math.clz32(count)));
    const width = Math.ceil(bits / passes);
    for (let pass = 0; pass < passes; pass++) this.sortByDigit(count, lowest, pass * width, 1 << width);
  }

  private insertionSort(count: number): void {
    const { keys, order } = this;
    for (let next = 0; next < count; next++) {
      const key = keys[next];
      let at = next;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        order[at] = order[at - 1];
      }
      keys[at] = key;
      order[at] = next;
    }
  }

  private sortByDigit(count: number, lowest: number, shift: number, radix: number): void {
    const { keys, order, spareKeys, spareOrder, starts } = this;
    const mask = radix - 1;
    for (let digit = 0; digit < radix; digit++) starts[digit] = 0;
    for (let at = 0; at < count; at++) starts[((keys[at] - lowest) >> shift) & mask]++;
    for (let digit = 0, start = 0; digit < radix; digit++) {
      const size = starts[digit];
      starts[digit] = start;
      start += size;
    }
    for (let at = 0; at < count; at++) {
      const key = keys[at];
      const to = starts[((key - lowest) >> shift) & mask]++;
      spareKeys[to] = key;
      spareOrder[to] = shift === 0 ? at : order[at];
    }
    this.keys = spareKeys;
    this.order = spareOrder;
    this.spareKeys = keys;
    this.spareOrder = order;
  }
}
