// The generator alone: seedrandom's main module would bring in node:crypto.
import alea from "seedrandom/lib/alea.js";

interface MutableList<Item> {
  readonly length: number;
  [index: number]: Item;
}

/** A seeded stream of random numbers that is the same on every machine. */
export interface Random {
  /** Uniform in [0, 1). */
  next(): number;
  /** A uniform whole number in [0, bound). */
  int(bound: number): number;
  /** Standard normal. */
  normal(): number;
  /** Shuffles in place and returns `items`. */
  shuffle<List extends MutableList<unknown>>(items: List): List;
  /** A new stream that depends on this one's seed and on `labels`, but not on how much of this one was used. */
  derive(...labels: (string | number)[]): Random;
}

/** The stream of a seed. The number 1 and the text "1" are the same seed. */
export function createRandom(seed: number | string): Random {
  const next = alea(String(seed));
  const int = (bound: number): number => Math.floor(next() * bound);
  return {
    next,
    int,
    // Box and Muller's transform; 1 - next() is never 0.
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    shuffle<List extends MutableList<unknown>>(items: List): List {
      for (let last = items.length - 1; last > 0; last--) {
        const other = int(last + 1);
        const item = items[last];
        items[last] = items[other];
        items[other] = item;
      }
      return items;
    },
    derive: (...labels) => createRandom([seed, ...labels].join("/")),
  };
}
