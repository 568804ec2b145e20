// The search for a decision stump's test.
import type { Dataset, StopSignal } from "@mlee/core-data";
import { CodedTable } from "../trees/core/coded-table.ts";
import { RowStack } from "../trees/core/row-stack.ts";
import { Sample } from "../trees/core/sample.ts";
import { midpoint } from "../trees/core/test.ts";

export interface StumpTest {
  readonly attribute: number;
  readonly nominal: boolean;
  /** The label that passes the test, or the highest value that does. */
  readonly operand: number;
}

/** The test whose three branches are purest. Of equal ones the first wins. */
export function findStumpTest(train: Dataset, signal: StopSignal): StumpTest | undefined {
  const stack = new RowStack(new CodedTable(train), signal);
  const sample = new Sample(stack);
  sample.focus(stack.load(stack.table.weights));
  stack.kernel.exports.chooseStump();
  const choice = sample.choice();
  if (choice === undefined) return undefined;
  const { attribute, nominal, distinct } = choice.input;
  return { attribute, nominal, operand: nominal ? choice.low : midpoint(distinct[choice.low], distinct[choice.high]) };
}
