export type { Distance, FittedDistance } from "./distance/contract.ts";
export { cosine } from "./distance/cosine.ts";
export { chebyshev, euclidean, manhattan, minkowski } from "./distance/minkowski.ts";
export { ridgeEuclidean } from "./distance/ridge.ts";
export { sax } from "./distance/sax.ts";
export { paa, type SaxOptions, saxWord } from "./distance/series.ts";
export type { IndexState, NeighbourIndex, QueryOptions, Search } from "./search/contract.ts";
export type { Neighbours, SearchWork } from "./search/neighbours.ts";
export { ballTree, fastestSearch, kdTree, linearSearch } from "./search/searches.ts";
