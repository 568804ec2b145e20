import {
  type Dataset,
  MleeError,
  type OptionValues,
  option,
  type Schema,
  type StopSignal,
  sliceRows,
  textsOf,
  weightsOf,
} from "@mlee/core-data";
import { countOf, formatNumber, formatTable } from "@mlee/core-data/text";
import { fastestSearch, type IndexState } from "@mlee/neighbours";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { CLUSTER_COUNT, distanceOption, LOOSE_RANGE, MIXED_DATA, OFF, WEKA } from "../shared-options.ts";
import { sizesOf } from "../space/centre-model.ts";
import { measureRows, measuresInAnyOrder } from "../space/pairs.ts";
import { mergeByChains, mergeBySpanningTree, mergeGreedily } from "./agglomerate.ts";
import { LINKS } from "./links.ts";
import { joinNeighbours } from "./neighbour-joining.ts";
import { PairTable } from "./pair-table.ts";
import { buildDendrogram, type Cut, cutDendrogram, type Dendrogram, type Merge, toDiagram, toNewick } from "./tree.ts";

const LINK_NAMES = [
  "single",
  "complete",
  "average",
  "centroid",
  "ward",
  "mean",
  "adjusted-complete",
  "neighbour-joining",
] as const;

/** The others are ours in capitals. The misspelling is what Weka prints. */
const WEKA_LINKS: ReadonlyMap<string, string> = new Map([
  ["ADJCOMPLETE", "adjusted-complete"],
  ["ADJCOMLPETE", "adjusted-complete"],
  ["NEIGHBOR_JOINING", "neighbour-joining"],
]);

const OPTIONS = {
  k: CLUSTER_COUNT,
  link: option(z.enum(LINK_NAMES).default("single"), {
    flag: "-L",
    translate: (text) => WEKA_LINKS.get(text) ?? text.toLowerCase(),
    help: "how the distance between two clusters follows from those between their rows",
  }),
  distance: distanceOption("the distance between rows"),
  printNewick: option(OFF, { switches: { "-P": true }, help: "print each cluster's tree in Newick's notation" }),
  branchLengths: option(OFF, {
    switches: { "-B": true },
    help: "take a merge's distance as the length of its branches, not as its height",
  }),
};

type Options = OptionValues<typeof OPTIONS>;

interface Hierarchy {
  readonly tree: Dendrogram;
  readonly cut: Cut;
  /** The training rows. */
  readonly index: IndexState;
}

/** A search lists all rows that tie, which in a table of few distinct rows are most. So it gets few queries at a time. */
const QUERIES_AT_ONCE = 2048;
const PRINTED_MERGES = 10;

function mergesOf(train: Dataset, { link, distance }: Options, signal: StopSignal): Merge[] {
  const count = train.rowCount;
  const measure = measureRows(train, distance, train);
  if (link === "single" && measuresInAnyOrder(distance)) return mergeBySpanningTree(count, measure, signal);
  if (link === "neighbour-joining")
    return joinNeighbours(new PairTable(count, measure, (cell) => cell, signal), signal);
  const linkage = LINKS[link].create(weightsOf(train).slice());
  const table = new PairTable(count, measure, linkage.start, signal);
  return (LINKS[link].isReducible ? mergeByChains : mergeGreedily)(table, linkage, signal);
}

function assign({ cut, index }: Hierarchy, rows: Dataset, { distance }: Options, signal: StopSignal): Int32Array {
  const search = fastestSearch({ distance }).restore(index);
  const clusters = new Int32Array(rows.rowCount);
  for (let first = 0; first < rows.rowCount; first += QUERIES_AT_ONCE) {
    const queries = sliceRows(rows, first, first + QUERIES_AT_ONCE);
    const { starts, rows: nearest } = search.nearest(queries, 1, { signal });
    for (let query = 0; query < queries.rowCount; query++)
      clusters[first + query] = cut.clusters[nearest[starts[query]]];
  }
  return clusters;
}

function namesOf({ index: { data } }: Hierarchy): readonly (string | null)[] {
  const position = data.attributes.findIndex(({ type }) => type === "string");
  return position < 0 ? [] : textsOf(data, position);
}

function describe(model: Hierarchy, _schema: Schema, { link, printNewick }: Options): string {
  const { tree, cut, index } = model;
  const sizes = sizesOf(cut.clusters, weightsOf(index.data), cut.roots.length);
  const lastMerges = Array.from(tree.heights.slice(-PRINTED_MERGES).reverse(), (height, left) => [
    `${left + 2} to ${left + 1}`,
    formatNumber(height),
  ]);
  const names = printNewick ? namesOf(model) : [];
  const trees = Array.from(printNewick ? cut.roots : [], (root, at) => `Cluster ${at}\n${toNewick(tree, root, names)}`);
  const title = `Hierarchical, by ${link} link: ${countOf(sizes.length, "cluster")}`;
  return [
    `${title}\nRows in each: ${Array.from(sizes, (size) => formatNumber(size, 2)).join(", ")}`,
    ...(lastMerges.length > 0 ? [formatTable([["Last merges", "Distance"], ...lastMerges])] : []),
    ...trees,
  ].join("\n\n");
}

/** Merges the two nearest clusters until `k` are left. A row is assigned to the cluster of its nearest training row. */
export const hierarchical = defineBuiltIn({
  name: "hierarchical",
  aliases: [`${WEKA}.HierarchicalClusterer`],
  summary: "A tree made by merging the nearest clusters, cut into k",
  citation:
    "G. N. Lance and W. T. Williams (1967). A general theory of classificatory sorting strategies: 1. Hierarchical systems. The Computer Journal 9, 373-380.",
  differences: [
    "ward minimises the sum of squared distances to the centres, as Ward defined it; Weka sums the distances unsquared.",
    "centroid and ward work from the distances alone, so they never average the codes of labels.",
    "neighbour-joining gives Saitou and Nei's tree, whose branches differ from those that Weka prints.",
    "Of equally near pairs, another may be merged first. Equal rows are never parted.",
    "Leaves are named by the first string attribute, or else by row number.",
  ],
  options: OPTIONS,
  flags: LOOSE_RANGE,
  capabilities: { ...MIXED_DATA, attributes: [...MIXED_DATA.attributes, "string"] },
  distance: ({ distance }) => distance,
  fit(train, options, { signal }): Hierarchy {
    const { state: index, distance } = fastestSearch({ distance: options.distance }).fit(train, { signal });
    if (distance.attributes.length === 0) {
      const problem = "hierarchical has no numbers or labels to compare, and text only names the rows";
      throw new MleeError("unsupported", `${problem}; read the text as labels with --nominal, or use -p word-vector`);
    }
    const tree = buildDendrogram(mergesOf(train, options, signal), options.branchLengths);
    return { tree, cut: cutDendrogram(tree, options.k), index };
  },
  clusterCount: ({ cut }) => cut.roots.length,
  assign,
  describe,
  measures: ({ tree }) => ({ Height: tree.heights.at(-1) ?? 0 }),
  diagram: (model) => toDiagram(model.tree, model.cut, namesOf(model)),
  newick: (model) => toNewick(model.tree, model.tree.lengths.length - 1, namesOf(model)),
});
