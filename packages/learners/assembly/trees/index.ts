// The tree kernel, in AssemblyScript. The build compiles it to src/kernels/trees.generated.ts.
export { fitC45 } from "./c45/fit";
export { setRules } from "./c45/rules";
export { classOfRow, clearHistogram, layOut, nLogN, rows, weights } from "./memory";
export { gains, growRandomTree, reached } from "./random-tree";
export { addRanks, finishRanks, focusOnRows, reachesOf, reportCut } from "./search-service";
export { addLabels, addNumbers, finishTable, layOutRanking, staged, trainRows } from "./table";
