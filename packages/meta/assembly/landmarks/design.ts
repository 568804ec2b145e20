import { reportPart } from "../host";
import { Variable } from "../variable";
import { Problem } from "./problem";

const MAX_COLUMNS = 150;
const MAX_INDICATORS = 20;

/** The columns of a linear model: standardised numbers, and indicators of labels. */
export class Design {
  variables: Variable[] = [];
  /** For each column, its number for each value of its variable. */
  codings: Float64Array[] = [];

  constructor(problem: Problem) {
    let wanted = 0;
    let numeric = 0;
    for (let at = 0; at < problem.inputs.length; at++) {
      const variable = problem.inputs[at];
      wanted += variable.isNominal ? variable.distinct.length - 1 : 1;
      if (variable.isNominal) this.addIndicators(variable);
      else this.add(variable, problem.numbers[numeric++].scores);
    }
    reportPart("linear", this.variables.length, wanted);
  }

  private add(variable: Variable, coding: Float64Array): void {
    if (this.variables.length === MAX_COLUMNS) return;
    this.variables.push(variable);
    this.codings.push(coding);
  }

  /** By falling frequency. The most frequent label has none, since the others imply it. */
  private addIndicators(variable: Variable): void {
    const left = variable.counts.slice();
    for (let place = 0; place < min(left.length, MAX_INDICATORS + 1) && this.codings.length < MAX_COLUMNS; place++) {
      let next = 0;
      for (let rank = 1; rank < left.length; rank++) if (left[rank] > left[next]) next = rank;
      left[next] = 0;
      if (place > 0) this.add(variable, new Float64Array(left.length).fill(1, next, next + 1));
    }
  }

  /** A missing number stands at the mean, and a missing label at the most frequent one. */
  columnsOf(rows: Int32Array): Float64Array[] {
    const columns: Float64Array[] = [];
    for (let at = 0; at < this.variables.length; at++)
      columns.push(this.variables[at].spread(this.codings[at], rows, 0));
    return columns;
  }
}
