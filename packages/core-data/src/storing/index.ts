// Plain data as a stream of tokens, from which model files and queue messages are written.
export { decodeTokens, versionOf } from "./decode.ts";
export { encodeTokens } from "./encode.ts";
export { FORMAT_VERSION } from "./layout.ts";
export type { StoredToken } from "./tokens.ts";
export { TYPED_ARRAYS, type TypedArray, type TypedArrayName } from "./typed-arrays.ts";
