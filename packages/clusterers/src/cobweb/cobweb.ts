import {
  type Dataset,
  type OptionValues,
  option,
  rowNumbers,
  type StopSignal,
  type TreeDiagram,
} from "@mlee/core-data";
import { largestOf } from "@mlee/core-data/math";
import { countOf, formatNumber } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { MIXED_DATA, seedOption, WEKA } from "../shared-options.ts";
import { copyPoint, place } from "../space/points.ts";
import { fitSpace, type Space } from "../space/space.ts";
import { type Concept, ConceptTree } from "./grow.ts";
import { Summaries, type Summary } from "./summary.ts";

const OPTIONS = {
  acuity: option(z.number().positive().default(1), {
    flag: "-A",
    help: "minimum standard deviation, in the attributes' own units",
  }),
  cutoff: option(z.number().min(0).default(0.0028209479177387815), {
    flag: "-C",
    help: "the category utility that a concept's children must exceed; more gives fewer clusters",
  }),
  seed: { ...seedOption(42), help: "varies the order of the rows, together with the seed of the run; -1 keeps it" },
};

type Options = OptionValues<typeof OPTIONS>;

/** The concepts are listed depth first. */
interface CobwebModel {
  readonly space: Space;
  /** Concept after concept. */
  readonly summaries: Float64Array;
  /** -1 for the root. */
  readonly parents: Int32Array;
  /** A leaf's cluster; -1 for the others. */
  readonly clusters: Int32Array;
  readonly merges: number;
  readonly splits: number;
}

const MAX_PRINTED_CONCEPTS = 200;

function flatten(root: Concept): Pick<CobwebModel, "summaries" | "parents" | "clusters"> {
  const listed: { concept: Concept; parent: number }[] = [];
  const pending = [{ concept: root, parent: -1 }];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const parent = listed.push(item) - 1;
    for (const concept of item.concept.children.toReversed()) pending.push({ concept, parent });
  }
  const summaries = new Float64Array(listed.length * root.summary.length);
  for (const [at, { concept }] of listed.entries()) summaries.set(concept.summary, at * root.summary.length);
  let leaves = 0;
  const clusters = Int32Array.from(listed, ({ concept }) => (concept.children.length === 0 ? leaves++ : -1));
  return { summaries, clusters, parents: Int32Array.from(listed, ({ parent }) => parent) };
}

/** The last concept is always a leaf. */
function countLeaves({ clusters }: CobwebModel): number {
  return clusters[clusters.length - 1] + 1;
}

/** Goes down to a leaf, at each level to the child that would gain most from the row. */
function assign(model: CobwebModel, rows: Dataset, { acuity }: Options, signal: StopSignal): Int32Array {
  const { space, parents, clusters } = model;
  const summaries = new Summaries(space, acuity);
  const { length } = summaries;
  const concepts = Array.from(parents, (_, at): Summary => model.summaries.subarray(at * length, (at + 1) * length));
  const scores = concepts.map((summary) => summaries.score(summary));
  const children = concepts.map((): number[] => []);
  for (let at = 1; at < parents.length; at++) children[parents[at]].push(at);
  const points = place(space, rows);
  const [point, summary] = [new Float64Array(points.width), new Float64Array(length)];
  return rowNumbers(0, rows.rowCount).map((row) => {
    signal.throwIfAborted();
    copyPoint(points, row, point);
    summaries.write(point, 1, summary);
    let concept = 0;
    while (clusters[concept] < 0) {
      const gains = children[concept].map((child) => summaries.score(concepts[child], summary) - scores[child]);
      concept = children[concept][largestOf(gains)];
    }
    return clusters[concept];
  });
}

function diagram({ summaries, parents, clusters }: CobwebModel): TreeDiagram {
  const length = summaries.length / parents.length;
  return Array.from(parents, (parent, at) => ({
    label: `${clusters[at] < 0 ? "node" : `cluster ${clusters[at]}`} [${formatNumber(summaries[at * length], 2)}]`,
    parent: parent < 0 ? undefined : parent,
  }));
}

function describe(model: CobwebModel): string {
  const nodes = diagram(model);
  const depths: number[] = [];
  const lines = nodes.slice(0, MAX_PRINTED_CONCEPTS).map(({ label, parent }, at) => {
    depths[at] = parent === undefined ? 0 : depths[parent] + 1;
    return "|   ".repeat(depths[at]) + label;
  });
  const rest = nodes.length - lines.length;
  const changes = `${countOf(model.merges, "merge")} and ${countOf(model.splits, "split")}`;
  return [
    `Cobweb: ${countOf(countLeaves(model), "cluster")}, after ${changes}`,
    "",
    ...lines,
    ...(rest > 0 ? [`and ${rest} more concepts; a higher cutoff gives fewer`] : []),
  ].join("\n");
}

/** Grows a tree of concepts row by row, by category utility, with CLASSIT's measure for numbers. Its leaves are the clusters. */
export const cobweb = defineBuiltIn({
  name: "cobweb",
  aliases: [`${WEKA}.Cobweb`],
  summary: "A tree of concepts, grown row by row; its leaves are the clusters",
  citation:
    "D. H. Fisher (1987). Knowledge acquisition via incremental conceptual clustering. Machine Learning 2, 139-172. J. H. Gennari, P. Langley and D. Fisher (1989). Models of incremental concept formation. Artificial Intelligence 40, 11-61.",
  differences: [
    "Only the leaves are numbered and counted as clusters; Weka numbers every node.",
    "The tree depends on the order of the rows, which is shuffled otherwise than in Weka. -save-data changes nothing.",
  ],
  options: OPTIONS,
  flags: { "-save-data": { only: [] } },
  capabilities: MIXED_DATA,
  fit(train, { acuity, cutoff, seed }, { random, signal }): CobwebModel {
    const space = fitSpace(train, { normalise: false, fillMissing: false });
    const points = place(space, train);
    const summaries = new Summaries(space, acuity);
    const tree = new ConceptTree(summaries, cutoff);
    const [point, summary] = [new Float64Array(points.width), new Float64Array(summaries.length)];
    const rows = rowNumbers(0, points.count);
    for (const row of seed === -1 ? rows : random.derive("cobweb", seed).shuffle(rows)) {
      signal.throwIfAborted();
      copyPoint(points, row, point);
      summaries.write(point, points.weights[row], summary);
      tree.insert(summary);
    }
    return { space, ...flatten(tree.root as Concept), merges: tree.merges, splits: tree.splits };
  },
  clusterCount: countLeaves,
  assign,
  describe,
  measures: ({ merges, splits, parents }) => ({ Concepts: parents.length, Merges: merges, Splits: splits }),
  diagram,
});
