import { algorithmOption, type Capabilities, defineAlgorithm, option } from "@mlee/core-data";
import { z } from "zod";
import type { Distance } from "../distance/contract.ts";
import { euclidean } from "../distance/minkowski.ts";
import { bindSearch } from "./contract.ts";

const LEAF_SIZE = 512;

const distance = algorithmOption<Distance>("distance", {
  flag: "-A",
  help: "the distance between rows",
  default: () => euclidean(),
});
const skipIdentical = option(z.boolean().default(false), { help: "leave out rows at distance 0 from the query" });
const leafSize = option(z.int().min(1).default(LEAF_SIZE), {
  help: "maximum number of rows in a leaf; below 16 it acts as 16",
});

/** Weka's -P turns on counts of the work done, which are always kept here. */
const ALWAYS_COUNTED = { "-P": { only: [] } };
const TREE_LIMITS = "With wide sparse data or the sax distance it scans all rows.";

function capabilities(options: { readonly distance: Distance }): Capabilities {
  return options.distance.capabilities;
}

/** Compares each query with every row. */
export const linearSearch = defineAlgorithm(
  "search",
  {
    name: "linear-search",
    aliases: ["weka.core.neighboursearch.LinearNNSearch"],
    summary: "Compares each query with every row",
    options: { distance, skipIdentical: { ...skipIdentical, switches: { "-S": true } } },
    flags: ALWAYS_COUNTED,
    capabilities,
  },
  (algorithm, options) =>
    bindSearch(algorithm, options.distance, { ...options, method: "linear", leafSize: LEAF_SIZE }),
);

/** Rules out boxes of rows at once. It is best with few attributes. */
export const kdTree = defineAlgorithm(
  "search",
  {
    name: "kd-tree",
    aliases: ["weka.core.neighboursearch.KDTree"],
    summary: "Rules out whole boxes of rows; best with few attributes",
    citation:
      "J. H. Friedman, J. L. Bentley and R. A. Finkel (1977). An algorithm for finding best matches in logarithmic expected time. ACM Transactions on Mathematical Software 3, 209-226.",
    differences: [
      "Nodes are always halved on their most varied attribute. -S, -W and -N, which change only the speed, have no effect.",
      "It takes missing values and every distance.",
      TREE_LIMITS,
    ],
    options: { distance, skipIdentical, leafSize: { ...leafSize, flag: "-L" } },
    flags: {
      ...ALWAYS_COUNTED,
      "-S": { only: /^weka\.core\.neighboursearch\.kdtrees\.\w+\s*$/ },
      "-W": { only: /^[\d.E-]+$/ },
      "-N": { only: [] },
    },
    capabilities,
  },
  (algorithm, options) => bindSearch(algorithm, options.distance, { ...options, method: "kd-tree" }),
);

/** Rules out balls of rows at once, by the triangle inequality. */
export const ballTree = defineAlgorithm(
  "search",
  {
    name: "ball-tree",
    aliases: ["weka.core.neighboursearch.BallTree"],
    summary: "Rules out whole balls of rows, by the triangle inequality",
    citation:
      "S. M. Omohundro (1989). Five balltree construction algorithms. Technical report TR-89-063, International Computer Science Institute.",
    differences: [
      "It is always built by the k-d construction. -C, which changes only the speed, has no effect.",
      "It takes missing values and every distance.",
      TREE_LIMITS,
    ],
    options: { distance, skipIdentical, leafSize },
    flags: { ...ALWAYS_COUNTED, "-C": { only: /^weka\.core\.neighboursearch\.balltrees\.\w+/ } },
    capabilities,
  },
  (algorithm, options) => bindSearch(algorithm, options.distance, { ...options, method: "ball-tree" }),
);

/** Uses a k-d tree when there are enough rows and queries and it proves to save work, and otherwise scans. */
export const fastestSearch = defineAlgorithm(
  "search",
  {
    name: "fastest",
    summary: "Uses a k-d tree where that saves work, and otherwise compares with every row",
    options: { distance, skipIdentical },
    capabilities,
  },
  (algorithm, options) =>
    bindSearch(algorithm, options.distance, { ...options, method: "fastest", leafSize: LEAF_SIZE }),
);
