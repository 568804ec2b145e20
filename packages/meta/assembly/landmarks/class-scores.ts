/** Keeps for each test row the class with the highest score; the first, if several have it. */
export class ClassScores {
  /** To be filled for one class at a time. */
  scores: Float64Array;
  best: Float64Array;
  predicted: Float64Array;

  constructor(rowCount: i32) {
    this.scores = new Float64Array(rowCount);
    this.best = new Float64Array(rowCount).fill(-Infinity);
    this.predicted = new Float64Array(rowCount);
  }

  /** Takes `scores` as those of this class. */
  offer(rank: i32): void {
    for (let at = 0; at < this.scores.length; at++) {
      if (this.scores[at] <= this.best[at]) continue;
      this.best[at] = this.scores[at];
      this.predicted[at] = rank;
    }
  }
}
