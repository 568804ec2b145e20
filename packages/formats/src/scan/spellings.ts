export const UNKNOWN = -2;

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Remembers the code of each run of bytes, quotes and escapes included, so that a label is decoded only once. */
export class Spellings {
  /** Open addressing: 0 is free, and else an entry's number plus 1. At most half are in use, and few labels seldom collide. */
  private slots = new Int32Array(64);
  private readonly codes: number[] = [];
  /** Entry `i` is spelt `store[starts[i], starts[i + 1])`. */
  private readonly starts: number[] = [0];
  private store = new Uint8Array(32);

  find(bytes: Uint8Array, start: number, end: number): number {
    const { slots, starts, store } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(bytes, start, end) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const entry = slots[slot] - 1;
      let stored = starts[entry];
      if (starts[entry + 1] - stored !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === store[stored++]) at++;
      if (at === end) return this.codes[entry];
    }
    return UNKNOWN;
  }

  add(bytes: Uint8Array, start: number, end: number, code: number): void {
    const entry = this.codes.length;
    const from = this.starts[entry];
    const to = from + end - start;
    if (to > this.store.length) {
      const larger = new Uint8Array(2 * to);
      larger.set(this.store);
      this.store = larger;
    }
    for (let at = start; at < end; at++) this.store[from + at - start] = bytes[at];
    this.starts.push(to);
    this.codes.push(code);
    if (2 * this.codes.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length);
      for (let earlier = 0; earlier < entry; earlier++) this.place(earlier);
    }
    this.place(entry);
  }

  private place(entry: number): void {
    const mask = this.slots.length - 1;
    let slot = hashOf(this.store, this.starts[entry], this.starts[entry + 1]) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = entry + 1;
  }
}
