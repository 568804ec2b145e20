// Gradient boosting's fit, as src/gbm drives it. The loops over rows and bins are exported only so that the compiler does
// not merge them into their callers, where V8 runs out of registers and optimises them late.
export { binFeature, createFeature, createSlots, fillSlot, findBins } from "./bins";
export { createFit, growsApart, rootOf, startRound } from "./fit";
export { growTree, runPhase } from "./grow";
export { addDenseRows, addSparseRows } from "./histograms";
export { advance, derive, normalise } from "./losses";
export { chooseRows, listRows, partRows, roundRows } from "./rows";
export { searchThresholds } from "./search";
export { createTable } from "./table";
