export { kernelMap } from "./kernel-map.ts";
export { pca } from "./pca.ts";
export { randomProjection, randomSubset } from "./random.ts";
