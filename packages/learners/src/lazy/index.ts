export { kernel } from "./kernel.ts";
export { knn } from "./knn.ts";
