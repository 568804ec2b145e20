// What the lazy learners share: they keep their training rows, and search them when they predict.
import { algorithmOption, type Dataset, formatSpec, rowNumbers, type StopSignal, selectRows } from "@mlee/core-data";
import {
  type Distance,
  euclidean,
  fastestSearch,
  type IndexState,
  type NeighbourIndex,
  type Neighbours,
  type Search,
} from "@mlee/neighbours";

export const SEARCH_OPTIONS = {
  distance: algorithmOption<Distance>("distance", {
    help: "the distance between rows, unless the search has its own",
    default: () => euclidean(),
  }),
  search: algorithmOption<Search>("search", {
    flag: "-A",
    help: "how neighbours are found",
    default: () => fastestSearch(),
  }),
};

export interface SearchChoice {
  readonly distance: Distance;
  readonly search: Search;
}

/** Rows with very many tied neighbours must not all be held at once. */
const QUERIES_AT_ONCE = 1024;

function isDefault(distance: Distance): boolean {
  return formatSpec(distance, { brief: true }) === euclidean.name;
}

/** Weka gives the distance inside the search, and it is handier beside it. Whichever is not the default counts. */
function searchOf({ distance, search }: SearchChoice): Search {
  return isDefault(distance) ? search : search.withDistance(distance);
}

export function checkSearchChoice({ distance, search }: SearchChoice): string | undefined {
  if (isDefault(distance) || isDefault(search.distance)) return undefined;
  if (formatSpec(distance) === formatSpec(search.distance)) return undefined;
  return "distance is given both beside the search and inside it; keep one";
}

export function describeDistance(choice: SearchChoice): string {
  return formatSpec(searchOf(choice).distance, { brief: true });
}

// An index builds trees as queries come. They are no part of the state, but worth keeping while the state lives.
const indexes = new WeakMap<IndexState, NeighbourIndex>();

export function memorise(rows: Dataset, choice: SearchChoice, signal: StopSignal): IndexState {
  const index = searchOf(choice).fit(rows, { signal });
  indexes.set(index.state, index);
  return index.state;
}

export interface Recall {
  readonly k: number;
  readonly signal: StopSignal;
  /** Set if the queries are the training rows, and none may be its own neighbour. */
  readonly leaveOneOut?: boolean;
}

/** Calls `visit` for each query, whose neighbours are the entries of `found` from `start` up to, not including, `end`. */
export function forEachNeighbourhood(
  memory: IndexState,
  choice: SearchChoice,
  queries: Dataset,
  { k, signal, leaveOneOut }: Recall,
  visit: (query: number, found: Neighbours, start: number, end: number) => void,
): void {
  const index = indexes.get(memory) ?? searchOf(choice).restore(memory);
  indexes.set(memory, index);
  for (let first = 0; first < queries.rowCount; first += QUERIES_AT_ONCE) {
    const rows = rowNumbers(first, Math.min(first + QUERIES_AT_ONCE, queries.rowCount));
    const found = index.nearest(selectRows(queries, rows), k, { signal, exclude: leaveOneOut ? rows : undefined });
    for (let at = 0; at < rows.length; at++) visit(first + at, found, found.starts[at], found.starts[at + 1]);
  }
}
