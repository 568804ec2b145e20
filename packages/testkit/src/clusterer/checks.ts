import type { Clusterer } from "@mlee/core-data";
import { bindRules, type Check, type ConformanceOptions } from "../check.ts";
import { specRoundTrip } from "../common-rules.ts";
import * as clustering from "./clustering.ts";
import * as hardData from "./hard-data.ts";
import * as purity from "./purity.ts";

const RULES = { ...clustering, specRoundTrip, ...purity, ...hardData };

/** The name of a check for clusterers. */
export type ClustererCheckName = keyof typeof RULES;

/** The checks that a clusterer's capabilities call for, as in `clustererChecks(kmeans({ k: 3 }))`. Nothing is run yet. */
export function clustererChecks(clusterer: Clusterer, options: ConformanceOptions<ClustererCheckName> = {}): Check[] {
  return bindRules<Clusterer>(RULES, clusterer, options);
}
