import { MISSING_CODE } from "@mlee/core-data";
import { resized, sumOf } from "@mlee/core-data/math";
import type { Sizes } from "./sizes.ts";

/** Once a column has shown so many texts, it is clear whether they repeat. */
export const MANY_TEXTS = 20_000;
const ALL_BUT_DISTINCT = 0.9;
const NO_ROOM: Int32Array = new Int32Array(0);

/**
 * The distinct texts of a column, in order of first appearance. Where many texts have hardly ever come twice, looking
 * them up would cost far more than it saves, so later ones are listed as they come, repeated or not.
 */
export class Tally {
  readonly texts: string[] = [];
  /** How often each text was met, and in which line first. Both have room to spare, filled with zeros. */
  counts = NO_ROOM;
  lines = NO_ROOM;
  /** Once set, new texts that it accepts are only counted, which bounds the memory that a survey takes. */
  absorbs: ((text: string) => boolean) | undefined;
  absorbed = 0;
  /** Of the numbers that were not listed. */
  sizes: Sizes | undefined;
  /** How many texts there were when setting `absorbs` was last considered. */
  triedAt = 0;
  listsAll = false;
  /** The texts of cells that were numbers already, and so say nothing of the decimal mark. */
  readonly numbers = new Set<string>();
  private readonly missing: readonly string[];
  private readonly codes = new Map<string, number>();

  constructor(missing: readonly string[]) {
    this.missing = missing;
  }

  /** The text's position in `texts`, or MISSING_CODE. The caller counts the cell. */
  codeOf(text: string, line: number): number {
    if (text === "" || this.missing.includes(text)) return MISSING_CODE;
    const known = this.listsAll ? undefined : this.codes.get(text);
    if (known !== undefined) return known;
    if (this.absorbs?.(text)) {
      this.absorbed++;
      return MISSING_CODE;
    }
    const code = this.texts.push(text) - 1;
    if (code === this.counts.length) {
      this.counts = resized(this.counts, 2 * code + 8);
      this.lines = resized(this.lines, 2 * code + 8);
    }
    this.lines[code] = line;
    if (!this.listsAll) this.codes.set(text, code);
    if (code === MANY_TEXTS) {
      this.listsAll = code > ALL_BUT_DISTINCT * sumOf(this.counts);
    }
    return code;
  }
}
