// All the characteristics that are taken on a sample, in AssemblyScript. Every run takes them once, and dozens of
// short loops in JavaScript would take several times longer to warm up than to run.
// Nothing is freed before the next sample, so no loop over rows, or over classes and attributes, may allocate.
import { reportCorrelations } from "./correlations";
import { Distribution, reportDistributions, reportTarget } from "./distributions";
import { giveUp } from "./host";
import { reportInformation } from "./information";
import { reportLandmarks } from "./landmarks/landmarks";
import { Problem } from "./landmarks/problem";
import { Variable } from "./variable";

const MIN_LANDMARK_ROWS = 4;

let column = new Float64Array(0);
let variables: Variable[] = [];

/** Forgets the last sample. Returns the address at which the host writes each column of the next. */
export function begin(rowCount: i32): usize {
  heap.reset();
  column = new Float64Array(rowCount);
  variables = [];
  return column.dataStart;
}

/** Takes the column that the host has written: first the target, which is known in every row, and then the inputs. */
export function addColumn(isNominal: bool): void {
  variables.push(new Variable(variables.length - 1, isNominal, column));
}

/** The two draws, from 0 to below 1, choose the attribute of the random node in each fold. */
export function measure(firstDraw: f64, secondDraw: f64): void {
  const target = variables[0];
  const inputs = variables.slice(1);
  const varying = inputs.filter((input: Variable): bool => input.distinct.length > 1);
  const numbers: Distribution[] = [];
  for (let at = 0; at < varying.length; at++) if (!varying[at].isNominal) numbers.push(new Distribution(varying[at]));
  reportDistributions(numbers);
  if (target.distinct.length < 2) {
    giveUp("the target does not vary");
    return;
  }
  const numericTarget: Distribution | null = target.isNominal ? null : new Distribution(target);
  reportTarget(numericTarget);
  reportCorrelations(numbers, target, numericTarget);
  if (inputs.length > 0) reportInformation(inputs, target);
  if (varying.length === 0) giveUp("no numeric or nominal attribute varies");
  else if (target.known < MIN_LANDMARK_ROWS) giveUp("it needs four rows");
  else reportLandmarks(new Problem(varying, numbers, target, numericTarget), firstDraw, secondDraw);
}
