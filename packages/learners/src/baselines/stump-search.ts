// The search for a decision stump's test.
import type { Dataset, StopSignal } from "@mlee/core-data";
import { CodedTable, type Input } from "../trees/core/coded-table.ts";
import { RowStack } from "../trees/core/row-stack.ts";
import { SplitSearch } from "../trees/core/split-search.ts";
import { midpoint } from "../trees/core/test.ts";

export interface StumpTest {
  readonly attribute: number;
  readonly nominal: boolean;
  /** The label that passes the test, or the highest value that does. */
  readonly operand: number;
}

interface Choice {
  readonly operand: number;
  readonly gain: number;
}

function bestLabel(search: SplitSearch): Choice {
  // If no label gains anything, the attribute may still tell much by being missing.
  let best = { operand: 0, gain: 0 };
  for (const { label, gainAlone } of search.groups()) {
    if (gainAlone > best.gain + search.sample.tolerance()) best = { operand: label, gain: gainAlone };
  }
  return best;
}

function bestThreshold(search: SplitSearch, input: Input): Choice | undefined {
  const cut = search.bestCut(input, 0, search.sample.tolerance());
  return cut && { operand: midpoint(input.distinct[cut.low], input.distinct[cut.high]), gain: cut.gain };
}

/** The score of the rows that lack the tabulated input. */
function missingScore({ sample, cells, criterion }: SplitSearch): number {
  const weight = sample.weight - cells.weight;
  if (weight <= 1e-12 * sample.weight) return 0;
  let terms = 0;
  for (let column = 0; column < sample.columnCount; column++) {
    terms += criterion.term(sample.totals[column] - cells.totals[column]);
  }
  return criterion.score(terms, weight);
}

/** The test whose three branches are purest. Of equal ones the first wins. */
export function findStumpTest(train: Dataset, signal: StopSignal): StumpTest | undefined {
  const table = new CodedTable(train);
  const search = new SplitSearch(new RowStack(table, signal), "entropy");
  const { sample, cells } = search;
  sample.focus(sample.stack.load(table.weights));
  let best: StumpTest | undefined;
  let bestScore = -Infinity;
  for (const input of table.inputs) {
    signal.throwIfAborted();
    if (input.codeCount === 0) continue;
    cells.tabulate(input);
    const choice = input.nominal ? bestLabel(search) : bestThreshold(search, input);
    if (choice === undefined) continue;
    const score = choice.gain + search.wholeScore() + missingScore(search);
    if (score > bestScore + sample.tolerance()) {
      bestScore = score;
      best = { attribute: input.attribute, nominal: input.nominal, operand: choice.operand };
    }
  }
  return best;
}
