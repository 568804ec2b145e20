import {
  type Algorithm,
  conform,
  type Dataset,
  type Declaration,
  type Definition,
  defineAlgorithm,
  MleeError,
  type OptionSet,
  type OptionValues,
  option,
  type RunOptions,
  rangeOfOption,
  requireCapabilities,
  type Schema,
  type StopSignal,
  schemaOf,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { z } from "zod";
import type { Geometry } from "../geometry/geometry.ts";

/** A way to measure how far apart two rows are, with its options chosen. */
export interface Distance extends Algorithm<"distance"> {
  /** Learns what it needs, such as each attribute's range. The target is never compared. */
  fit(data: Dataset, run?: Pick<RunOptions, "signal">): FittedDistance;
  /** The fitted distance that had this schema and state. */
  restore(schema: Schema, state: unknown): FittedDistance;
}

/** A distance that has learnt its scales. It is wholly given by its distance, schema and state. */
export interface FittedDistance {
  readonly distance: Distance;
  readonly schema: Schema;
  /** Plain data. */
  readonly state: unknown;
  /** The positions of the attributes that it compares. */
  readonly attributes: readonly number[];
  /** For each row of `a`, its distance to each row of `b`, or else of `a`. Attributes and labels are matched by name. */
  between(a: Dataset, b?: Dataset, run?: Pick<RunOptions, "signal">): Float64Array;
  /** @internal For this package's searches. */
  readonly geometry: Geometry;
}

declare module "@mlee/core-data" {
  interface AlgorithmKinds {
    distance: Distance;
  }
}

const SELECTION_OPTIONS = {
  attributes: option(z.string().default("first-last"), {
    flag: "-R",
    help: "attributes to compare, as a range such as first-3,6,age",
  }),
  invert: option(z.boolean().default(false), {
    switches: { "-V": true },
    help: "compare the attributes outside that range",
  }),
};

/** Weka's -D, with what normalising means to this distance. */
export function normaliseOption(help: string): ReturnType<typeof option<boolean>> {
  return option(z.boolean().default(true), { switches: { "-D": false }, help });
}

interface DistanceDeclaration<Options extends OptionSet, State> extends Omit<Declaration<Options>, "capabilities"> {
  /** Whether it can compare labels as well as numbers and dates. */
  readonly comparesLabels: boolean;
  readonly needsTarget?: boolean;
  fit(data: Dataset, attributes: readonly number[], options: OptionValues<Options>, signal?: StopSignal): State;
  geometry(state: State, options: OptionValues<Options>): Geometry;
}

type Selection = OptionValues<typeof SELECTION_OPTIONS>;

function parseSelection(name: string, schema: Schema, { attributes, invert }: Selection): number[] {
  return rangeOfOption(`${name}: attributes (-R)`, attributes, schema, { invert }).sort((a, b) => a - b);
}

/** Texts and nested tables are passed over, as in Weka, so a column of names does no harm. */
function comparedAttributes(name: string, comparesLabels: boolean, schema: Schema, selection: Selection): number[] {
  const typeOf = (index: number): string => schema.attributes[index].type;
  const compared = parseSelection(name, schema, selection).filter(
    (index) => index !== schema.target && typeOf(index) !== "string" && typeOf(index) !== "relational",
  );
  const refused = comparesLabels ? [] : compared.filter((index) => typeOf(index) === "nominal");
  if (refused.length === 0) return compared;
  const names = refused.map((index) => quote(schema.attributes[index].name));
  const problem = `${name} compares only numbers and dates, not the nominal ${listOf(names, "and", 3)}`;
  throw new MleeError("unsupported", `${problem}; choose others with attributes=RANGE, or use euclidean`);
}

function distanceMatrix(geometry: Geometry, a: Dataset, b: Dataset, signal: StopSignal | undefined): Float64Array {
  const from = geometry.place(a);
  const to = geometry.place(b);
  const distances = new Float64Array(from.count * to.count);
  for (let i = 0; i < from.count; i++) {
    signal?.throwIfAborted();
    for (let j = 0; j < to.count; j++) {
      distances[i * to.count + j] = geometry.distanceOf(geometry.reduced(from, i, to, j, Infinity));
    }
  }
  return distances;
}

/** Declares a distance. Each gets the options `attributes` (-R) and `invert` (-V). */
export function defineDistance<Options extends OptionSet, State extends { readonly attributes: readonly number[] }>(
  declaration: DistanceDeclaration<Options, State>,
): Definition<"distance", Distance, OptionValues<Options> & Selection> {
  const { name, comparesLabels, needsTarget } = declaration;
  const capabilities = {
    attributes: ["numeric", "nominal", "date", "string", "relational"],
    targets: needsTarget ? (["numeric", "nominal", "date"] as const) : undefined,
    missing: true,
    weights: true,
  } as const;
  const options = { ...declaration.options, ...SELECTION_OPTIONS };
  const whole = { ...declaration, options, capabilities } as Declaration<OptionSet>;
  return defineAlgorithm("distance", whole, (algorithm, checked) => {
    const values = checked as OptionValues<Options> & Selection;
    const distance: Distance = {
      ...algorithm,
      fit(data, { signal } = {}): FittedDistance {
        requireCapabilities(name, capabilities, data);
        const attributes = comparedAttributes(name, comparesLabels, data, values);
        return distance.restore(schemaOf(data), declaration.fit(data, attributes, values, signal));
      },
      restore(schema, state): FittedDistance {
        const geometry = declaration.geometry(state as State, values);
        const between: FittedDistance["between"] = (a, b = a, { signal } = {}) =>
          distanceMatrix(geometry, conform(a, schema), conform(b, schema), signal);
        return { distance, schema, state, attributes: (state as State).attributes, geometry, between };
      },
    };
    return distance;
  });
}
