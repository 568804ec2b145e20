// Plain data as a stream of tokens, from which model files and queue messages are written.
export { decodeTokens } from "./decode.ts";
export { encodeTokens } from "./encode.ts";
export type { StoredToken } from "./tokens.ts";
export { TYPED_ARRAYS, type TypedArray, type TypedArrayName } from "./typed-arrays.ts";
