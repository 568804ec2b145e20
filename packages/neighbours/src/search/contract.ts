import {
  type Algorithm,
  appendRows,
  compact,
  conform,
  type Dataset,
  MleeError,
  type RunOptions,
  schemaOf,
} from "@mlee/core-data";
import type { Distance, FittedDistance } from "../distance/contract.ts";
import type { Neighbours } from "./neighbours.ts";
import { Searcher, type Strategy } from "./searcher.ts";

/** A way to find neighbours, with its options chosen. All searches give the same answers. */
export interface Search extends Algorithm<"search"> {
  readonly distance: Distance;
  /** The same search by another distance. */
  withDistance(distance: Distance): Search;
  /** Fits the distance to `data` and keeps its rows. */
  fit(data: Dataset, run?: Pick<RunOptions, "signal">): NeighbourIndex;
  /** The index that had this state. */
  restore(state: IndexState): NeighbourIndex;
}

/** All that an index knows, as plain data. Trees are built from it when queries come. */
export interface IndexState {
  /** The rows that are searched. */
  readonly data: Dataset;
  /** The state of the fitted distance. */
  readonly distance: unknown;
}

/** What a batch of queries may come with. */
export interface QueryOptions extends Pick<RunOptions, "signal"> {
  /** Per query, a row that must not be among its neighbours, such as itself; -1 for none. */
  readonly exclude?: ArrayLike<number>;
}

/** Rows that can be searched. The attributes and labels of queries are matched to them by name. */
export interface NeighbourIndex {
  readonly search: Search;
  readonly distance: FittedDistance;
  readonly state: IndexState;
  /** For each query its `k` nearest rows, and every further row that ties with the k-th. */
  nearest(queries: Dataset, k: number, options?: QueryOptions): Neighbours;
  /** For each query the rows at a distance of at most `radius`. */
  within(queries: Dataset, radius: number, options?: QueryOptions): Neighbours;
  /** A new index that also has these rows, after the others. The distance is fitted again, to all of them. */
  update(batch: Dataset, run?: Pick<RunOptions, "signal">): NeighbourIndex;
}

declare module "@mlee/core-data" {
  interface AlgorithmKinds {
    search: Search;
  }
}

function createIndex(search: Search, strategy: Strategy, data: Dataset, distance: FittedDistance): NeighbourIndex {
  const { geometry } = distance;
  const refuse = (problem: string): MleeError => new MleeError("usage", `${search.definition.name}: ${problem}`);
  const searcher = new Searcher(geometry, data, strategy);
  const ask = (queries: Dataset, k: number, radius: number, { exclude, signal }: QueryOptions = {}): Neighbours => {
    if (exclude !== undefined && exclude.length !== queries.rowCount) {
      throw refuse(`exclude needs a row for each of the ${queries.rowCount} queries, got ${exclude.length}`);
    }
    const placed = geometry.place(conform(queries, data));
    return searcher.search(placed, { k, radius, exclude, signal });
  };
  return {
    search,
    distance,
    state: { data, distance: distance.state },
    nearest(queries, k, options): Neighbours {
      if (!(Number.isInteger(k) && k >= 1)) throw refuse(`k must be a whole number of at least 1, got ${k}`);
      return ask(queries, k, Infinity, options);
    },
    within(queries, radius, options): Neighbours {
      if (!(radius >= 0)) throw refuse(`the radius must be a number of at least 0, got ${radius}`);
      return ask(queries, Infinity, radius, options);
    },
    update: (batch, run) => search.fit(appendRows(data, conform(batch, data)), run),
  };
}

export function bindSearch(algorithm: Algorithm<"search">, distance: Distance, strategy: Strategy): Search {
  const search: Search = {
    ...algorithm,
    distance,
    withDistance: (other) => algorithm.definition({ ...algorithm.options, distance: other }) as Search,
    fit(given, run): NeighbourIndex {
      const data = compact(given);
      return createIndex(search, strategy, data, distance.fit(data, run));
    },
    restore: ({ data, distance: state }) =>
      createIndex(search, strategy, data, distance.restore(schemaOf(data), state)),
  };
  return search;
}
