export { decodeTokens } from "./decode.ts";
export { encodeTokens } from "./encode.ts";
export { toGraphviz } from "./graphviz.ts";
export {
  type LoadOptions,
  loadModelFile,
  type Saved,
  type SavedClusters,
  type SavedFilters,
  type SavedModel,
  type SavedSetup,
  saveModelFile,
} from "./model-file.ts";
export type { StoredToken } from "./tokens.ts";
export { TYPED_ARRAYS, type TypedArray, type TypedArrayName } from "./typed-arrays.ts";
