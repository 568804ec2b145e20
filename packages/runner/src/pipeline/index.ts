// One model on a whole table, behind its filters. An entry point of its own, since it needs none of the rest.
export { type FitOnThreadsOptions, fitOnThreads } from "../local/fit-on-threads.ts";
export { type FittedChain, fitChain } from "./chain.ts";
export {
  filtered,
  fitPipeline,
  inputSchemaOf,
  type Pipeline,
  predictionsOf,
  rowsToScore,
  takesText,
  withTargetOf,
} from "./model.ts";
export { watchForUnseenLabels } from "./unseen-labels.ts";
