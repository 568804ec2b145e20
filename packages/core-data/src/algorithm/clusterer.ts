import { conform } from "../data/conform.ts";
import { type Dataset, type Schema, schemaOf } from "../data/dataset.ts";
import { dropAttributes, rowsWithWeight } from "../data/views.ts";
import { MleeError } from "../errors.ts";
import { requireCapabilities } from "./capabilities.ts";
import { type Context, createContext, NEVER_ABORTED, type RunOptions, type StopSignal } from "./context.ts";
import { type Algorithm, type Declaration, type Definition, defineAlgorithm } from "./definition.ts";
import type { TreeDiagram } from "./learner.ts";
import type { OptionSet, OptionValues } from "./option.ts";
import { printableSchema } from "./printable.ts";

/** What `defineClusterer` takes. Its functions get rows laid out as the training data was, and must not change `state`. */
export interface ClustererDeclaration<Options extends OptionSet, State> extends Declaration<Options> {
  /**
   * `train` meets the capabilities, has at least one row and one attribute and no target, and each row has a weight
   * above 0. The state must be plain data.
   */
  fit(train: Dataset, options: OptionValues<Options>, context: Context): State;
  /** At least 1. */
  clusterCount(state: State, options: OptionValues<Options>): number;
  /** A cluster per row, from 0. */
  assign(state: State, rows: Dataset, options: OptionValues<Options>, signal: StopSignal): Int32Array;
  /** Row after row, a share per cluster; a row's shares sum to 1. Absent: each row belongs wholly to its cluster. */
  memberships?(state: State, rows: Dataset, options: OptionValues<Options>, signal: StopSignal): Float64Array;
  /** For a model of the data's distribution: the natural logarithm of its density at each row. */
  logDensities?(state: State, rows: Dataset, options: OptionValues<Options>, signal: StopSignal): Float64Array;
  /** For a wrapper, which has densities only if what it wraps has. Absent: whether there is `logDensities`. */
  hasDensity?(options: OptionValues<Options>): boolean;
  /** For a clusterer that transforms rows before it compares them: the transformed rows. */
  features?(state: State, rows: Dataset, options: OptionValues<Options>): Dataset;
  /** The distance by which it compares rows, if that can be chosen. */
  distance?(options: OptionValues<Options>): Algorithm<"distance"> | undefined;
  /** The model as text for people. */
  describe?(state: State, schema: Schema, options: OptionValues<Options>): string;
  /** Figures about the model, by one-word names such as `Iterations`. */
  measures?(state: State, options: OptionValues<Options>): Readonly<Record<string, number>>;
  /** For a model that is one tree. */
  diagram?(state: State, schema: Schema, options: OptionValues<Options>): TreeDiagram | undefined;
  /** For a model that is a tree over the training rows: that tree in Newick's notation. */
  newick?(state: State, options: OptionValues<Options>): string | undefined;
}

/** A clusterer with its options chosen. */
export interface Clusterer<State = unknown> extends Algorithm<"clusterer"> {
  /** Whether its models have `logDensities`. */
  readonly hasDensity: boolean;
  /** The distance by which it compares rows, if that can be chosen. */
  readonly distance: Algorithm<"distance"> | undefined;
  /** The target, if there is one, and rows of weight 0 are left out. */
  fit(train: Dataset, run?: RunOptions): ClusterModel<State>;
  /** The model that had this schema and state. */
  restore(schema: Schema, state: State): ClusterModel<State>;
}

/** A fitted clusterer. It is wholly given by its clusterer, schema and state. Rows are matched to it by name. */
export interface ClusterModel<State = unknown> {
  readonly clusterer: Clusterer<State>;
  /** That of the training data, without its target. */
  readonly schema: Schema;
  readonly state: State;
  readonly clusterCount: number;
  /** A cluster per row, from 0. */
  assign(rows: Dataset, run?: Pick<RunOptions, "signal">): Int32Array;
  /** Row after row, a share per cluster. A row's shares sum to 1, and none is above that of its own cluster. */
  memberships(rows: Dataset, run?: Pick<RunOptions, "signal">): Float64Array;
  /** The natural logarithm of the density at each row. Only for a clusterer with `hasDensity`. */
  logDensities(rows: Dataset, run?: Pick<RunOptions, "signal">): Float64Array;
  /** The rows as the model compares them: its attributes alone, after its filters. */
  features(rows: Dataset): Dataset;
  describe(): string;
  measures(): Readonly<Record<string, number>>;
  /** undefined unless the model is one tree. */
  diagram(): TreeDiagram | undefined;
  /** undefined unless the model is a tree over the training rows. */
  newick(): string | undefined;
}

/** What `defineClusterer` returns. Call it with options to get a `Clusterer`. */
export type ClustererDefinition<Values = Record<never, unknown>, State = unknown> = Definition<
  "clusterer",
  Clusterer<State>,
  Values
>;

function withLength<List extends ArrayLike<number>>(source: string, output: List, expected: number): List {
  if (output?.length === expected) return output;
  throw new Error(`${source} returned ${output?.length ?? "no"} numbers, expected ${expected}`);
}

function wholeMemberships(assignments: Int32Array, clusterCount: number): Float64Array {
  const shares = new Float64Array(assignments.length * clusterCount);
  for (let row = 0; row < assignments.length; row++) shares[row * clusterCount + assignments[row]] = 1;
  return shares;
}

function bindModel<Options extends OptionSet, State>(
  declaration: ClustererDeclaration<Options, State>,
  clusterer: Clusterer<State>,
  schema: Schema,
  state: State,
): ClusterModel<State> {
  const { name } = declaration;
  const { capabilities } = clusterer;
  const options = clusterer.options as OptionValues<Options>;
  const clusterCount = declaration.clusterCount(state, options);
  const laidOut = (rows: Dataset): Dataset => {
    const matched = conform(rows, schema);
    if (!capabilities.missing) requireCapabilities(name, { ...capabilities, minRows: 0, weights: true }, matched);
    return matched;
  };
  const assign: ClusterModel["assign"] = (rows, { signal = NEVER_ABORTED } = {}) => {
    const clusters = declaration.assign(state, laidOut(rows), options, signal);
    const stray = withLength(`${name}: assign`, clusters, rows.rowCount).findIndex(
      (cluster) => !(cluster >= 0 && cluster < clusterCount),
    );
    if (stray < 0) return clusters;
    throw new Error(`${name}: assign put row ${stray + 1} in cluster ${clusters[stray]}, of ${clusterCount} clusters`);
  };
  return {
    clusterer,
    schema,
    state,
    clusterCount,
    assign,
    memberships(rows, { signal = NEVER_ABORTED } = {}): Float64Array {
      if (declaration.memberships === undefined) return wholeMemberships(assign(rows, { signal }), clusterCount);
      const shares = declaration.memberships(state, laidOut(rows), options, signal);
      return withLength(`${name}: memberships`, shares, rows.rowCount * clusterCount);
    },
    logDensities(rows, { signal = NEVER_ABORTED } = {}): Float64Array {
      if (!clusterer.hasDensity || declaration.logDensities === undefined) {
        throw new MleeError("unsupported", `${name} has no density, and so no likelihood; use a clusterer such as em`);
      }
      const logs = declaration.logDensities(state, laidOut(rows), options, signal);
      return withLength(`${name}: logDensities`, logs, rows.rowCount);
    },
    features: (rows) => declaration.features?.(state, laidOut(rows), options) ?? laidOut(rows),
    describe: () =>
      declaration.describe?.(state, printableSchema(schema), options) ?? `${name} does not print its model.`,
    measures: () => declaration.measures?.(state, options) ?? {},
    diagram: () => declaration.diagram?.(state, schema, options),
    newick: () => declaration.newick?.(state, options),
  };
}

/** Declares a clusterer. The result is called with options, as in `kmeans({ k: 3 }).fit(data).assign(data)`. */
export function defineClusterer<State, Options extends OptionSet = Record<never, never>>(
  declaration: ClustererDeclaration<Options, State>,
): ClustererDefinition<OptionValues<Options>, State> {
  return defineAlgorithm("clusterer", declaration, (algorithm, options) => {
    const { name } = declaration;
    const { capabilities } = algorithm;
    const clusterer: Clusterer<State> = {
      ...algorithm,
      hasDensity: declaration.hasDensity?.(options) ?? declaration.logDensities !== undefined,
      distance: declaration.distance?.(options),
      restore: (schema, state) => bindModel(declaration, clusterer, schema, state),
      fit(train, run): ClusterModel<State> {
        const inputs = train.target === undefined ? train : dropAttributes(train, [train.target]);
        if (inputs.attributes.length === 0) {
          throw new MleeError("unsupported", `${name} needs at least one attribute to cluster by; none is left`);
        }
        const rows = rowsWithWeight(inputs);
        requireCapabilities(name, { ...capabilities, minRows: Math.max(1, capabilities.minRows ?? 0) }, rows);
        return clusterer.restore(schemaOf(rows), declaration.fit(rows, options, createContext(run)));
      },
    };
    return clusterer;
  });
}
