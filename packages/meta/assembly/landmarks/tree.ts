// An unpruned binary tree, and trees of a single node.
import { Problem } from "./problem";
import { SplitSearch, Test } from "./split-search";

/** A leaf has an answer; any other node has a test and two children. */
export class TreeNode {
  answer: f64 = 0;
  test: Test | null = null;
  children: TreeNode[] = [];

  predict(rows: Int32Array): Float64Array {
    const predicted = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at++) {
      let node: TreeNode = this;
      for (let test = node.test; test !== null; test = node.test) node = node.children[test.passes(rows[at]) ? 0 : 1];
      predicted[at] = node.answer;
    }
    return predicted;
  }
}

/** Grows trees on some of a problem's rows. A node is a stretch of each input's sorted list of them. */
export class Grower {
  problem: Problem;
  search: SplitSearch;
  orders: Int32Array[] = [];
  size: i32;
  marks: Uint8Array;
  spare: Int32Array;

  constructor(problem: Problem, rows: Int32Array) {
    const rowCount = problem.rows.length;
    this.problem = problem;
    this.search = new SplitSearch(problem);
    this.size = rows.length;
    this.marks = new Uint8Array(rowCount);
    this.spare = new Int32Array(rowCount);
    for (let at = 0; at < rows.length; at++) this.marks[rows[at]] = 1;
    for (let at = 0; at < problem.inputs.length; at++) {
      this.orders.push(problem.inputs[at].rowsByRank(rowCount));
      this.partition(this.orders[at], 0, rowCount);
    }
  }

  /** Moves the marked rows of a stretch to its front, keeps the order on both sides, and returns where they meet. */
  private partition(order: Int32Array, start: i32, end: i32): i32 {
    const marks = this.marks;
    const spare = this.spare;
    let middle = start;
    let others = 0;
    for (let at = start; at < end; at++) {
      const row = order[at];
      if (marks[row] === 1) order[middle++] = row;
      else spare[others++] = row;
    }
    for (let at = 0; at < others; at++) order[middle + at] = spare[at];
    return middle;
  }

  private mark(test: Test, start: i32, end: i32): void {
    const rows = this.orders[0];
    for (let at = start; at < end; at++) this.marks[rows[at]] = u8(test.passes(rows[at]));
  }

  private leaf(rows: Int32Array, start: i32, end: i32): TreeNode {
    return { answer: this.problem.constantAnswer(rows, start, end), test: null, children: [] };
  }

  /** The best test of each input on all rows; null for one that gains nothing. */
  tests(): Array<Test | null> {
    const tests: Array<Test | null> = [];
    this.search.enter(this.orders[0], 0, this.size);
    for (let at = 0; at < this.orders.length; at++) {
      tests.push(this.search.bestTest(this.problem.inputs[at], this.orders[at], 0, this.size, 0));
    }
    return tests;
  }

  /** A tree that makes just this test, or none. */
  node(test: Test | null): TreeNode {
    const rows = this.orders[0].slice(0, this.size);
    if (test === null) return this.leaf(rows, 0, this.size);
    this.mark(test, 0, this.size);
    const middle = this.partition(rows, 0, this.size);
    return { answer: 0, test, children: [this.leaf(rows, 0, middle), this.leaf(rows, middle, this.size)] };
  }

  /** It spoils the lists, so it is the last thing that a grower does. */
  tree(): TreeNode {
    return this.grow(0, this.size);
  }

  private grow(start: i32, end: i32): TreeNode {
    const orders = this.orders;
    const isMixed = this.search.enter(orders[0], start, end);
    let test: Test | null = null;
    for (let at = 0; isMixed && at < orders.length; at++) {
      const better = this.search.bestTest(
        this.problem.inputs[at],
        orders[at],
        start,
        end,
        test === null ? 0 : test.gain,
      );
      if (better !== null) test = better;
    }
    if (test === null) return this.leaf(orders[0], start, end);
    this.mark(test, start, end);
    let middle = start;
    for (let at = 0; at < orders.length; at++) middle = this.partition(orders[at], start, end);
    return { answer: 0, test, children: [this.grow(start, middle), this.grow(middle, end)] };
  }
}
