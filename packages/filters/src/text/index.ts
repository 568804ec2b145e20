export { dense, sparse } from "./storage.ts";
export { wordVector } from "./word-vector.ts";
