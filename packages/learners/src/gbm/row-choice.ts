import type { Derivatives, Loops } from "./loops.ts";

/** Trimming starts with this many rows for each that the leaves of a tree need; with fewer it would stunt the trees. */
const TRIMMING_SURPLUS = 3;

/**
 * Which rows a tree is grown on (steering), and which are only routed through it (following): those held out, and those trimmed. Once a class is well fitted,
 * most rows have next to no influence on its trees (Friedman 2001, section 4.5.1).
 */
export class RowChoice {
  private readonly loops: Loops;
  private readonly growing: Int32Array;
  private readonly held: Int32Array;
  private readonly trim: number;
  private readonly steering: Int32Array;
  private readonly following: Int32Array;

  /** A full tree needs `rowsNeeded`. The trimmed rows have at most the share `trim` of all influence. */
  constructor(loops: Loops, growing: Int32Array, held: Int32Array, trim: number, rowsNeeded: number) {
    this.loops = loops;
    this.growing = loops.space.wholes(growing.length);
    this.growing.set(growing);
    this.held = held;
    this.trim = growing.length >= TRIMMING_SURPLUS * rowsNeeded ? trim : 0;
    this.steering = loops.space.wholes(growing.length);
    this.following = loops.space.wholes(growing.length + held.length);
  }

  /** The caller may reorder both lists, which are valid until the next call. */
  choose(derivatives: Derivatives): { rows: Int32Array; followers: Int32Array } {
    const { growing, held, steering, following } = this;
    following.set(held);
    if (this.trim === 0) {
      steering.set(growing);
      return { rows: steering, followers: following.subarray(0, held.length) };
    }
    const kept = this.loops.trim(growing, derivatives, this.trim, steering, following.subarray(held.length));
    return { rows: steering.subarray(0, kept), followers: following.subarray(0, following.length - kept) };
  }
}
