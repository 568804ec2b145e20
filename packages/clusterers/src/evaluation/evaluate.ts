import {
  type ClusterModel,
  type Context,
  createContext,
  type Dataset,
  MleeError,
  type RunOptions,
  rowNumbers,
  selectRows,
  weightsOf,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { sizesOf } from "../space/centre-model.ts";
import { Centres } from "../space/centres.ts";
import { measureRows } from "../space/pairs.ts";
import { place } from "../space/points.ts";
import { fitSpace, styleOf } from "../space/space.ts";
import { Tally } from "../space/tally.ts";
import { type ClassesToClusters, compareWithClasses } from "./classes.ts";
import { silhouetteWidths } from "./silhouette.ts";

/** How well rows sit in their clusters, from -1 to 1. */
export interface Silhouette {
  readonly mean: number;
  /** The mean per cluster; null for one that has none of the rows. */
  readonly byCluster: readonly (number | null)[];
  /** How many rows were compared with each other. */
  readonly rows: number;
  /** Whether those were a random sample of the rows. */
  readonly sampled: boolean;
}

/** What a cluster model makes of a table, as plain data that JSON can hold. Rows count by their weights. */
export interface ClusterEvaluation {
  readonly rows: number;
  /** A cluster per row, from 0. */
  readonly assignments: readonly number[];
  /** Per cluster, its rows. */
  readonly sizes: readonly number[];
  /** The sum of the squared Euclidean distances from each row to the mean and mode of its cluster's training rows. */
  readonly squaredError: number;
  /** Absent if the rows are all in one cluster. */
  readonly silhouette?: Silhouette;
  /** The mean log density of a row, for a model that has a density. */
  readonly logLikelihood?: number;
  /** For a table with a target. */
  readonly classes?: ClassesToClusters;
}

/** How `evaluateClusters` measures. */
export interface ClusterEvaluationOptions extends RunOptions {
  /** The rows that give the attributes' ranges and the clusters' centres. By default the evaluated rows themselves. */
  readonly train?: Dataset;
  /** The silhouette compares all pairs, so of a table with more rows it takes a sample of so many. 1000 if absent. */
  readonly silhouetteRows?: number;
}

const SILHOUETTE_ROWS = 1000;

/** Rows as the model compares them, with their clusters. */
interface Clustered {
  readonly features: Dataset;
  readonly assignments: Int32Array;
}

function squaredErrorOf(model: ClusterModel, test: Clustered, train: Clustered): number {
  const { clusterCount, clusterer } = model;
  const space = fitSpace(train.features, { ...styleOf(clusterer.distance, train.features), squared: true });
  const points = place(space, test.features);
  const tally = new Tally(train === test ? points : place(space, train.features), clusterCount, train.assignments);
  return sumOf(new Centres(points, clusterCount, tally.centres()).errors(test.assignments));
}

function silhouetteOf(
  model: ClusterModel,
  test: Clustered,
  train: Dataset,
  maxRows: number,
  context: Context,
): Silhouette | undefined {
  const allWeights = weightsOf(test.features);
  const counted = rowNumbers(0, allWeights.length).filter((row) => allWeights[row] > 0);
  const sampled = counted.length > maxRows;
  const rows = sampled ? context.random.derive("silhouette").shuffle(counted).slice(0, maxRows).sort() : counted;
  const sample = selectRows(test.features, rows);
  const assignments = rows.map((row) => test.assignments[row]);
  const weights = weightsOf(sample);
  const measure = measureRows(sample, model.clusterer.distance, train);
  const widths = silhouetteWidths(measure, assignments, weights, context.signal);
  if (widths === undefined) return undefined;
  const sizes = sizesOf(assignments, weights, model.clusterCount);
  const weighted = widths.map((width, row) => width * weights[row]);
  const sums = sizesOf(assignments, weighted, model.clusterCount);
  const byCluster = Array.from(sums, (sum, cluster) => (sizes[cluster] > 0 ? sum / sizes[cluster] : null));
  return { mean: sumOf(sums) / sumOf(sizes), byCluster, rows: rows.length, sampled };
}

/** The weighted sum of the rows' log densities. */
export function totalLogDensity(model: ClusterModel, rows: Dataset, context: Context): number {
  const weights = weightsOf(rows);
  return sumOf(model.logDensities(rows, context).map((log, row) => (weights[row] > 0 ? log * weights[row] : 0)));
}

/** Assigns the rows of `data` and measures the result. If `data` has a target, the clusters are compared with it. */
export function evaluateClusters(
  model: ClusterModel,
  data: Dataset,
  options: ClusterEvaluationOptions = {},
): ClusterEvaluation {
  const { train: trainRows = data, silhouetteRows = SILHOUETTE_ROWS } = options;
  if (!(silhouetteRows >= 0)) throw new MleeError("usage", `silhouetteRows must be at least 0, got ${silhouetteRows}`);
  const weights = weightsOf(data);
  const total = sumOf(weights);
  if (total === 0) throw new MleeError("input", "there are no rows to evaluate the clusters on");
  const context = createContext(options);
  const cluster = (rows: Dataset): Clustered => ({
    features: model.features(rows),
    assignments: model.assign(rows, context),
  });
  const test = cluster(data);
  const train = trainRows === data ? test : cluster(trainRows);
  const silhouette = silhouetteOf(model, test, train.features, silhouetteRows, context);
  const classes = compareWithClasses(data, test.assignments, model.clusterCount);
  return {
    rows: data.rowCount,
    assignments: Array.from(test.assignments),
    sizes: Array.from(sizesOf(test.assignments, weights, model.clusterCount)),
    squaredError: squaredErrorOf(model, test, train),
    ...(silhouette && { silhouette }),
    ...(model.clusterer.hasDensity && { logLikelihood: totalLogDensity(model, data, context) / total }),
    ...(classes && { classes }),
  };
}
