// The tree kernel, in AssemblyScript. The build compiles it to src/trees/kernel/kernel.generated.ts.
export { gains, growTree, layOutTree, nodes, tallies } from "./grow";
export { classOfRow, columnOfClass, inputTable, layOut, nLogN, reserve, rows, weights } from "./memory";
export { focus } from "./search";

import { bestGain, bestHigh, bestLow, bestWeight, findCut } from "./search";

/** `findCut`, with the outcome as four f64 at address 0, which the host reads faster than it does globals. */
export function reportCut(input: i32, least: i32, tolerance: f64): i32 {
  const candidates = findCut(input, least, tolerance);
  store<f64>(0, bestGain);
  store<f64>(8, bestLow);
  store<f64>(16, bestHigh);
  store<f64>(24, bestWeight);
  return candidates;
}
