export { type Capabilities, commonCapabilities, refusalOf, requireCapabilities } from "./algorithm/capabilities.ts";
export {
  type Clusterer,
  type ClustererDeclaration,
  type ClustererDefinition,
  type ClusterModel,
  defineClusterer,
} from "./algorithm/clusterer.ts";
export { type Context, createContext, type RunOptions, type StopSignal } from "./algorithm/context.ts";
export {
  type Algorithm,
  type Alias,
  type Declaration,
  type Definition,
  defineAlgorithm,
  type FlagRule,
  isDefinition,
} from "./algorithm/definition.ts";
export { allowedValues, defaultValue } from "./algorithm/describe-option.ts";
export { type AlgorithmFacts, factsOf, type OptionFacts } from "./algorithm/facts.ts";
export {
  defineFilter,
  type Filter,
  type FilterDeclaration,
  type FilterDefinition,
  type FittedFilter,
} from "./algorithm/filter.ts";
export { requireKeptTarget } from "./algorithm/kept-target.ts";
export {
  defineLearner,
  type Learner,
  type LearnerDeclaration,
  type LearnerDefinition,
  type Model,
  type TreeDiagram,
} from "./algorithm/learner.ts";
export {
  type AlgorithmOption,
  algorithmListOption,
  algorithmOption,
  type Option,
  type OptionNotes,
  type OptionSet,
  type OptionValues,
  option,
  type ValueOption,
} from "./algorithm/option.ts";
export { type FitInParts, fitAllParts, type PartsDeclaration, type PartsOptions } from "./algorithm/parts.ts";
export type { Predictions } from "./algorithm/predictions.ts";
export {
  createRegistry,
  type DeferredDefinition,
  type Registry,
  type RegistryEntry,
  withoutJavaPackage,
} from "./algorithm/registry.ts";
export {
  type Attribute,
  type AttributeType,
  type Bounds,
  type DateAttribute,
  isQuantity,
  labelsOf,
  type NominalAttribute,
  type NumericAttribute,
  type RelationalAttribute,
  type StringAttribute,
} from "./data/attribute.ts";
export { type CellInput, columnFrom, type DatasetOptions, fromRows, toRows } from "./data/build.ts";
export {
  bagsOf,
  type Cell,
  cellOf,
  cellsOf,
  codesOf,
  missingCount,
  numbersOf,
  textsOf,
  weightsOf,
} from "./data/cells.ts";
export { type Column, MISSING_CODE, missingColumn, type SparseColumn } from "./data/column.ts";
export { conform, hideTargets } from "./data/conform.ts";
export {
  type AttributeRef,
  attributeIndex,
  classesOf,
  createDataset,
  type Dataset,
  type DatasetParts,
  inputsOf,
  type Schema,
  schemaOf,
  targetIndex,
  targetOf,
  withTarget,
  withWeights,
} from "./data/dataset.ts";
export { type Ranks, ranksOf } from "./data/ranks.ts";
export { isSparse, type SparseRows, sparseColumnOf, sparseRowsOf } from "./data/sparse.ts";
export { columnOf, compact, shareColumns } from "./data/storage.ts";
export { completeRows, dropAttributes, filterRows, labelledRows, selectAttributes, selectRows } from "./data/views.ts";
export * from "./edit/index.ts";
export { type ErrorCode, type ErrorDetails, isMleeError, MleeError, messageOf } from "./errors.ts";
export * from "./inspect/index.ts";
export { createRandom, type Random } from "./random/random.ts";
export { formatSpec, optionWords, type SpecStyle } from "./spec/format.ts";
export { type AlgorithmKinds, type ParsedSpec, parseSpec } from "./spec/parse.ts";
export { reconfigure } from "./spec/reconfigure.ts";
export { splitWords, toWord, type Word, wholeText } from "./spec/words.ts";
export { logChiSquaredTail, logGamma } from "./special/gamma.ts";
export { normalBelow } from "./special/normal.ts";
export * from "./storing/index.ts";
export { formatDate } from "./text/dates.ts";
export { onOneLine } from "./text/one-line.ts";
export { countOf, formatNumber, listOf, quote } from "./text/phrases.ts";
export { didYouMean } from "./text/suggest.ts";
export { formatTable } from "./text/table.ts";
export { displayWidth } from "./text/width.ts";
