// For mlee's other packages, which are released together with this one. Any release may change it.
export { hashData } from "./plan/hash.ts";
export {
  attributesNamed,
  chooseColumns,
  MAX_CODED_CLASSES,
  type PrepareOptions,
  prepareData,
  taskOf,
} from "./plan/prepare-data.ts";
export { type ResolvedStep, resolveStep } from "./plan/resolve-step.ts";
