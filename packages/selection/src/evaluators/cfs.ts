import {
  type Context,
  type Dataset,
  inputsOf,
  option,
  type StopSignal,
  targetIndex,
  targetOf,
  weightsOf,
} from "@mlee/core-data";
import { addScaled, sharesOf } from "@mlee/core-data/math";
import { z } from "zod";
import { ANY_TARGET, type SubsetJudge } from "../contract.ts";
import { missingOption } from "../shared-options.ts";
import { informationOf } from "../statistics/association.ts";
import { type MissingTreatment, tabulator } from "../statistics/contingency.ts";
import { labelsOfAll } from "../statistics/labels.ts";
import { correlator, isConstant, variableOf } from "../statistics/pearson.ts";
import { HALL_2000 } from "./correlation.ts";
import { defineSubsetEvaluator } from "./define.ts";

/** The correlation of one attribute with each; NaN where either is constant. */
type Correlations = (attribute: number) => Float64Array;

const onByDefault = z.boolean().default(true);
const MAX_CACHED_NUMBERS = 2 ** 24;

function uncertainties(data: Dataset, missing: MissingTreatment, context: Context): Correlations {
  const labels = labelsOfAll(data, context);
  const weights = weightsOf(data);
  return (attribute) => {
    const tabulate = tabulator(labels[attribute], weights, missing);
    return Float64Array.from(labels, (other, at) => {
      if (at === attribute) return 1;
      const { rows, columns, shared } = informationOf(tabulate(other));
      return rows === 0 || columns === 0 ? NaN : (2 * shared) / (rows + columns);
    });
  };
}

function pearsonCorrelations(data: Dataset): Correlations {
  const shares = sharesOf(weightsOf(data));
  const variables = data.attributes.map((_, attribute) => variableOf(data, attribute, shares));
  const constant = variables.map(isConstant);
  return (attribute) => {
    const correlate = correlator(variables[attribute], shares);
    return Float64Array.from(variables, (other, at) => {
      if (at === attribute) return 1;
      return constant[attribute] || constant[at] ? NaN : correlate(other);
    });
  };
}

/** Each attribute's standard deviation; 1 for labels and constants. */
function deviationsOf(data: Dataset): Float64Array {
  const shares = sharesOf(weightsOf(data));
  return Float64Array.from(data.attributes, (_, attribute) => {
    const { nominal, deviations, scale } = variableOf(data, attribute, shares);
    return nominal ? 1 : deviations[0] * scale || 1;
  });
}

/** Hall's merit, from the sum of the correlations with the target and the sum over all ordered pairs of members. */
function meritOf(size: number, relevance: number, redundancy: number): number {
  return size > 0 && redundancy > 0 ? relevance / Math.sqrt(redundancy) : 0;
}

/**
 * `scales` says what each attribute counts in the sums. A search moves in small steps, so the sums are carried over
 * from one subset to the next.
 */
function correlationJudge(
  data: Dataset,
  correlations: Correlations,
  scales: Float64Array,
  signal: StopSignal,
): Required<SubsetJudge> {
  const relevances = correlations(targetIndex(data)).map((size) => size || 0);
  const cache = new Map<number, Float64Array>();
  let members = new Set<number>();
  /** Per attribute, the scaled sum of its correlations with `members`. */
  const overlap = new Float64Array(relevances.length);

  /** A constant attribute has nothing new to say, so it counts as wholly redundant. */
  function redundanciesOf(attribute: number): Float64Array {
    signal.throwIfAborted();
    const sizes = cache.get(attribute) ?? correlations(attribute).map((size) => (Number.isNaN(size) ? 1 : size));
    if (cache.size * sizes.length < MAX_CACHED_NUMBERS) cache.set(attribute, sizes);
    return sizes;
  }

  function moveTo(subset: readonly number[]): { relevance: number; redundancy: number } {
    const next = new Set(subset);
    for (const gone of members) if (!next.has(gone)) addScaled(overlap, -scales[gone], redundanciesOf(gone));
    for (const added of next) if (!members.has(added)) addScaled(overlap, scales[added], redundanciesOf(added));
    members = next;
    return {
      relevance: subset.reduce((sum, attribute) => sum + scales[attribute] * relevances[attribute], 0),
      redundancy: subset.reduce((sum, attribute) => sum + scales[attribute] * overlap[attribute], 0),
    };
  }

  return {
    merit(subset): number {
      const { relevance, redundancy } = moveTo(subset);
      return meritOf(subset.length, relevance, redundancy);
    },
    meritsAround(subset, changes): number[] {
      const { relevance, redundancy } = moveTo(subset);
      return changes.map((attribute) => {
        const sign = members.has(attribute) ? -1 : 1;
        const step = sign * scales[attribute];
        const added = step * (2 * overlap[attribute] + step);
        return meritOf(subset.length + sign, relevance + step * relevances[attribute], redundancy + added);
      });
    },
    /** An attribute joins if it goes more closely with the target than with any that is already chosen. */
    supplement(subset): number[] {
      const closest = new Float64Array(relevances.length);
      const admit = (attribute: number): void => {
        for (const [other, size] of redundanciesOf(attribute).entries())
          closest[other] = Math.max(closest[other], size);
      };
      for (const attribute of subset) admit(attribute);
      const added: number[] = [];
      for (const attribute of inputsOf(data).sort((a, b) => relevances[b] - relevances[a])) {
        if (relevances[attribute] <= closest[attribute] || subset.includes(attribute)) continue;
        added.push(attribute);
        admit(attribute);
      }
      return added;
    },
  };
}

/** Hall's correlation-based feature selection. */
export const cfs = defineSubsetEvaluator({
  name: "cfs",
  aliases: [{ name: "weka.attributeSelection.CfsSubsetEval", defaults: () => ({ standardise: false }) }],
  summary: "Prefers attributes that correlate strongly with the target and weakly with each other",
  citation: HALL_2000,
  differences: ["Two attributes that are exactly independent are not redundant, where Weka may choose otherwise."],
  options: {
    missing: missingOption,
    locallyPredictive: option(onByDefault, {
      switches: { "-L": false },
      help: "after the search, add attributes that correlate more with the target than with any chosen one",
    }),
    standardise: option(onByDefault, {
      help: "with a numeric target, all attributes count alike; else by their standard deviations, as in Weka",
    }),
  },
  // Weka's threads, and its choice to compute all correlations at the start.
  flags: { "-P": { only: /^\d+$/ }, "-E": { only: /^\d+$/ }, "-Z": { only: [] } },
  capabilities: ANY_TARGET,
  judge(data, { missing, locallyPredictive, standardise }, context): SubsetJudge {
    const hasClasses = targetOf(data).type === "nominal";
    const correlations = hasClasses ? uncertainties(data, missing, context) : pearsonCorrelations(data);
    const scales = hasClasses || standardise ? new Float64Array(data.attributes.length).fill(1) : deviationsOf(data);
    const judge = correlationJudge(data, correlations, scales, context.signal);
    return locallyPredictive ? judge : { ...judge, supplement: () => [] };
  },
});
