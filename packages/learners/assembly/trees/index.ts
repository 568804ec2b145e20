// The tree engine's kernel, in AssemblyScript. src/trees/core/kernel.ts is its host.
import { layOutCells } from "./cells";
import { choice } from "./choose-gain";
import { layOutCandidates } from "./choose-gain-ratio";
import { layOutGroups } from "./groups";
import { gains, labels, layOutRandomTree, nodes, tallies } from "./random-tree";
import { divide, layOutStack, portions, rows, weights } from "./row-stack";
import { classOfColumn, layOutSample, sample, totals } from "./sample";
import { layOutPairs } from "./sort";
import { inputAt, inputCount, layOutTable } from "./table";
import { layOutThresholds } from "./thresholds";

export { layOutBlock, SPARSENESS, setBlockCodes } from "./block";
export { choose, chooseByGain, chooseStump, consider, maySplit, setLimits } from "./choose-gain";
export { chooseByGainRatio } from "./choose-gain-ratio";
export { listCells, listCellsIn } from "./listed-cells";
export { layOutLasting } from "./memory";
export { drawCount, draws, growRandomTree, startRandomTree } from "./random-tree";
export { capacity, copyRows, loadRows } from "./row-stack";
export { focus, focusOnSides } from "./sample";
export { addInput, makeSparse, packCodes, setCloseValues, setValues } from "./table";
export { MIN_GAP } from "./thresholds";
export { choice, classOfColumn, gains, labels, nodes, portions, rows, sample, tallies, totals, weights };

/** Returns the address of the sides: a byte for each row, which serves as the input behind the table's own. */
export function layOut(rowCount: i32, inputTotal: i32, classCount: i32, targets: usize, isEntropy: bool): usize {
  layOutTable(rowCount, inputTotal);
  layOutPairs(rowCount + classCount);
  layOutStack();
  layOutSample(classCount, targets, isEntropy);
  layOutCells();
  layOutThresholds();
  layOutGroups();
  layOutCandidates();
  layOutRandomTree();
  return inputAt(inputCount).codes;
}

/** Leaves the portions alone in their list. */
export function divideRows(input: i32, cut: i32, hasMissing: bool, start: i32, end: i32, free: i32): void {
  portions.length = 0;
  divide(inputAt(input), cut, hasMissing, start, end, free);
}
