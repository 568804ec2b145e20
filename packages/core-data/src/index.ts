export { type Capabilities, commonCapabilities, refusalOf, requireCapabilities } from "./algorithm/capabilities.ts";
export { checkOptions } from "./algorithm/check-options.ts";
export {
  type Clusterer,
  type ClustererDeclaration,
  type ClustererDefinition,
  type ClusterModel,
  defineClusterer,
} from "./algorithm/clusterer.ts";
export { type Context, createContext, type RunOptions, type StopSignal } from "./algorithm/context.ts";
export type { Algorithm, Alias, Declaration, Definition, FlagRule } from "./algorithm/definition.ts";
export { defineAlgorithm, isDefinition, nestedAlgorithms } from "./algorithm/definition.ts";
export { allowedValues, defaultValue } from "./algorithm/describe-option.ts";
export { type AlgorithmFacts, factsOf, type OptionFacts } from "./algorithm/facts.ts";
export {
  defineFilter,
  type Filter,
  type FilterDeclaration,
  type FilterDefinition,
  type FilterNature,
  type FittedFilter,
} from "./algorithm/filter.ts";
export { requireKeptTarget } from "./algorithm/kept-target.ts";
export type { HeldOutErrors } from "./algorithm/learner.ts";
export {
  defineLearner,
  type Learner,
  type LearnerDeclaration,
  type LearnerDefinition,
  type LearnerTraits,
  type Model,
  rowsToLearn,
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
export { type FitInParts, fitAllParts, type PartsDeclaration } from "./algorithm/parts.ts";
export { inClassOrder, type Predictions, toPredictions } from "./algorithm/predictions.ts";
export {
  createRegistry,
  type DeferredDefinition,
  type Registry,
  type RegistryEntry,
  withoutJavaPackage,
} from "./algorithm/registry.ts";
export { type Stage, stageOf } from "./algorithm/stage.ts";
export type { Validated, Validation } from "./algorithm/validation.ts";
export { requireWholeNumber } from "./check-count.ts";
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
  asCodes,
  bagsOf,
  type Cell,
  cellOf,
  cellsOf,
  codesOf,
  gatherCodes,
  gatherNumbers,
  missingCount,
  numbersOf,
  textsOf,
  weightsOf,
} from "./data/cells.ts";
export {
  type BagColumn,
  type CodeColumn,
  type Column,
  columnLength,
  MISSING_CODE,
  missingColumn,
  type NumberColumn,
  presentCellsOf,
  type SparseColumn,
  sparseValueAt,
  type TextColumn,
} from "./data/column.ts";
export { conform, conformInputs, hideTargets } from "./data/conform.ts";
export {
  type AttributeRef,
  attributeIndex,
  classesOf,
  createDataset,
  type Dataset,
  type DatasetParts,
  inputsOf,
  type RowTies,
  type Schema,
  schemaOf,
  targetIndex,
  targetOf,
  tiesOf,
  withTarget,
  withWeights,
} from "./data/dataset.ts";
export { columnWithGaps } from "./data/gaps.ts";
export { type Ranks, ranksOf, ranksOfNumbers } from "./data/ranks.ts";
export type { ColumnReading, TableReading } from "./data/reading.ts";
export { mapSparse } from "./data/recode.ts";
export { isSparse, type SparseRows, sparseColumnOf, sparseRowsOf } from "./data/sparse.ts";
export { columnOf, compact, shareColumns } from "./data/storage.ts";
export type { Table } from "./data/table.ts";
export { indexView } from "./data/view-index.ts";
export {
  completeRows,
  dropAttributes,
  filterRows,
  labelledRows,
  rowsWithWeight,
  selectAttributes,
  selectRows,
} from "./data/views.ts";
export { appendRows } from "./edit/append.ts";
export {
  type AddAttributeOptions,
  type AttributeChanges,
  addAttribute,
  appendAttributes,
  renameAttributes,
  replaceAttribute,
  updateAttribute,
} from "./edit/attributes.ts";
export { toNominal, toNumeric, toText } from "./edit/convert.ts";
export { toDense, toSparse } from "./edit/density.ts";
export { renameLabels, withLabels } from "./edit/labels.ts";
export { identityOf } from "./edit/put-column.ts";
export { parseRange, type RangeOptions, rangeOfOption } from "./edit/range.ts";
export {
  fromColumns,
  fromRecords,
  type InferOptions,
  type RowInput,
  type RowRecord,
  toRecords,
} from "./edit/records.ts";
export { type AddRowsOptions, addRows, dropRows, rowNumbers, sliceRows } from "./edit/rows.ts";
export {
  type Resample,
  type ResampleOptions,
  resampleRows,
  shuffleRows,
  stratifyRows,
  weightedChoice,
} from "./edit/sample.ts";
export { fillMissing, mapCells, setCells } from "./edit/set-cells.ts";
export { type SortKey, sortRows } from "./edit/sort.ts";
export { type ErrorCode, type ErrorDetails, isMleeError, MleeError, messageOf, unlessMleeError } from "./errors.ts";
export { schemaDifferences } from "./inspect/differences.ts";
export { totalWeight } from "./inspect/entries.ts";
export { type Histogram, histogramOf } from "./inspect/histogram.ts";
export { namesMeasures } from "./inspect/names-measures.ts";
export { capabilitiesNeeded, coversCapabilities, unitedCapabilities } from "./inspect/needs.ts";
export { isWithinBounds, rowsOutOfBounds, type Scale, scaleOf } from "./inspect/scale.ts";
export { type AttributeStatistics, attributeStatistics, type LabelCount, momentsOf } from "./inspect/statistics.ts";
export { kthSmallest, meanOrMode } from "./inspect/typical.ts";
export { defineKernel, type Kernel } from "./kernels/kernel.ts";
export { type Helpers, withHelpers } from "./kernels/team.ts";
export { createRandom, type Random } from "./random/random.ts";
export { briefSpec, formatSpec, type SpecStyle, valueWord } from "./spec/format.ts";
export { numbered } from "./spec/numbered.ts";
export { type AlgorithmKinds, type ParsedSpec, parseSpec } from "./spec/parse.ts";
export { reconfigure } from "./spec/reconfigure.ts";
export { splitWords, toWord, type Word, wholeText } from "./spec/words.ts";
export { toGraphviz } from "./storing/graphviz.ts";
export {
  type LoadModelOptions,
  loadModelFile,
  modelFileBlocks,
  type Saved,
  type SavedClusters,
  type SavedFilters,
  type SavedModel,
  type SavedSetup,
  saveModelFile,
} from "./storing/model-file.ts";
