export { applyChain, type ChainOptions, type FittedChain, fitChain } from "./chain.ts";
export { type Coverage, coverageOf } from "./conformal.ts";
export { fitPipeline, inputSchemaOf, type Pipeline, predictRows, rowsToScore } from "./pipeline.ts";
export { loadModel, type Prediction, type PredictOptions, type TrainedModel, toTrainedModel } from "./trained-model.ts";
