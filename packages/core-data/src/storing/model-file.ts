import type { Clusterer, ClusterModel } from "../algorithm/clusterer.ts";
import type { Algorithm } from "../algorithm/definition.ts";
import type { Filter, FittedFilter } from "../algorithm/filter.ts";
import type { Learner, Model } from "../algorithm/learner.ts";
import type { Registry, RegistryEntry } from "../algorithm/registry.ts";
import type { Schema } from "../data/dataset.ts";
import { isMleeError, MleeError } from "../errors.ts";
import { formatSpec } from "../spec/format.ts";
import { type AlgorithmKinds, parseSpec } from "../spec/parse.ts";
import { quote } from "../text/phrases.ts";
import { decodeTokens } from "./decode.ts";
import { checkDocument, type ModelDocument, type Step } from "./document.ts";
import { encodeBlocks, encodeTokens } from "./encode.ts";
import { guarded } from "./guard.ts";
import { assemble, type StoredToken, tokensOf } from "./tokens.ts";

/** A model, and the fitted filters that rows must pass, in order, before they reach it. */
export interface SavedModel {
  readonly kind: "model";
  readonly filters: readonly FittedFilter[];
  readonly model: Model;
  /** What was decided about the table before the training, a line each. */
  readonly notes?: readonly string[];
}

/** A fitted clusterer. Filters that rows must pass first are part of it. */
export interface SavedClusters {
  readonly kind: "clusters";
  readonly model: ClusterModel;
}

/** One fitted filter, or a chain of them. */
export interface SavedFilters {
  readonly kind: "filters";
  readonly filters: readonly FittedFilter[];
}

/** An algorithm of any kind with its options, and the filters before it. Nothing is fitted. */
export interface SavedSetup {
  readonly kind: "setup";
  readonly filters: readonly Filter[];
  readonly algorithm: Algorithm;
}

/** What a model file can hold. */
export type Saved = SavedModel | SavedClusters | SavedFilters | SavedSetup;

/** How `loadModelFile` reads. */
export interface LoadModelOptions<Kind extends Saved["kind"]> {
  /** The file's name, for messages. */
  readonly file?: string;
  /** A file that holds another kind is refused. */
  readonly kind?: Kind;
}

const KIND_NAMES = {
  model: "a trained model",
  clusters: 'a cluster model (for "mlee cluster --model")',
  filters: "fitted filters",
  setup: "a set-up that is not trained",
};

function stepOf(algorithm: Algorithm): Step {
  return { kind: algorithm.definition.kind, spec: formatSpec(algorithm) };
}

function stepsOf(saved: Saved): Step[] {
  if (saved.kind === "setup") return [...saved.filters, saved.algorithm].map(stepOf);
  if (saved.kind === "clusters") {
    const { clusterer, schema, state } = saved.model;
    return [{ ...stepOf(clusterer), schema, state }];
  }
  const steps = saved.filters.map(({ filter, schema, state }) => ({ ...stepOf(filter), schema, state }));
  if (saved.kind === "filters") return steps;
  const { learner, schema, state } = saved.model;
  return [...steps, { ...stepOf(learner), schema, state }];
}

function tokensOfSaved(saved: Saved): Iterable<StoredToken> {
  const steps = stepsOf(saved);
  if (steps.length === 0) throw new MleeError("usage", "there is nothing to save; give at least one fitted filter");
  const notes = saved.kind === "model" && saved.notes?.length ? { notes: saved.notes } : {};
  return tokensOf({ kind: saved.kind, steps, ...notes } satisfies ModelDocument);
}

/** The bytes of a model file in the binary form. A state that is not plain data is refused, with its path. */
export function saveModelFile(saved: Saved): Uint8Array {
  return encodeTokens(tokensOfSaved(saved));
}

/** The bytes of `saveModelFile` a block at a time, so that a large model is not held twice. */
export function modelFileBlocks(saved: Saved): Iterable<Uint8Array> {
  return encodeBlocks(tokensOfSaved(saved));
}

/** A state fits only the algorithm that made it, so not one that merely has that name as an alias. */
function registryForLoading(registry: Registry, allowsAliases: boolean): Registry {
  const find = (kind: string, name: string): RegistryEntry | undefined => {
    const entry = registry.find(kind, name);
    return allowsAliases || entry?.alias === undefined ? entry : undefined;
  };
  const get = (kind: string, name: string): RegistryEntry => {
    const entry = find(kind, name);
    if (entry !== undefined) return entry;
    const wayOut = "load the plugin that has it (--plugin NAME), or use the release of mlee that saved the file";
    throw new MleeError("input", `the file needs the ${kind} ${quote(name)}, which is not loaded; ${wayOut}`);
  };
  return { ...registry, find, get };
}

function configure(registry: Registry, { kind, spec }: Step): Algorithm {
  try {
    return parseSpec(registry, kind as keyof AlgorithmKinds, spec).algorithm;
  } catch (error) {
    if (!isMleeError(error) || error.code !== "usage") throw error;
    throw new MleeError("input", `this release cannot read the spec in the file: ${error.message}`, { cause: error });
  }
}

function restore({ kind, steps, notes }: ModelDocument, given: Registry, file: string | undefined): Saved {
  const registry = registryForLoading(given, kind === "setup");
  const algorithms = steps.map((step) => configure(registry, step));
  const fitted = <Fitted extends object>(at: number): Fitted => {
    const algorithm = algorithms[at] as Clusterer | Filter | Learner;
    const { schema, state } = steps[at];
    return guarded(algorithm.definition.name, file, () => algorithm.restore(schema as Schema, state) as Fitted);
  };
  if (kind === "clusters") return { kind, model: fitted<ClusterModel>(0) };
  const last = steps.length - 1;
  const filters = (kind === "filters" ? algorithms : algorithms.slice(0, last)) as Filter[];
  if (kind === "setup") return { kind, filters, algorithm: algorithms[last] };
  const chain = filters.map((_, at) => fitted<FittedFilter>(at));
  return kind === "filters" ? { kind, filters: chain } : { kind, filters: chain, model: fitted<Model>(last), notes };
}

/** Reads the binary form. The file only names algorithms: all code comes from `registry`. */
export function loadModelFile<Kind extends Saved["kind"] = Saved["kind"]>(
  bytes: Uint8Array,
  registry: Registry,
  { file, kind }: LoadModelOptions<Kind> = {},
): Extract<Saved, { kind: Kind }> {
  try {
    const document = checkDocument(assemble(decodeTokens(bytes)));
    if (kind !== undefined && document.kind !== kind) {
      throw new MleeError("input", `expected ${KIND_NAMES[kind]}, but the file holds ${KIND_NAMES[document.kind]}`);
    }
    return restore(document, registry, file) as Extract<Saved, { kind: Kind }>;
  } catch (error) {
    throw isMleeError(error) ? new MleeError(error.code, error.message, { file, cause: error.cause }) : error;
  }
}
