import { classesOf, labelsOf, type Schema, type TreeDiagram } from "@mlee/core-data";
import { largestOf, sumOf } from "@mlee/core-data/math";
import { formatNumber, formatTable } from "@mlee/core-data/text";
import { formatDiagram, formatQuantity } from "../trees/core/print.ts";
import { usesBayes } from "./leaf-bayes.ts";
import type { HoeffdingOptions } from "./options.ts";
import { labelStart, layoutOf, MEAN, normalStart, type Section, SQUARES, WEIGHT } from "./statistics.ts";
import { type Fork, type HoeffdingNode, type HoeffdingState, type Leaf, wrongWeight } from "./tree.ts";

interface Item {
  readonly node: HoeffdingNode;
  readonly place: { readonly parent?: number; readonly branch?: string };
}

function outcomesOf({ attribute, threshold }: Fork, schema: Schema): string[] {
  const tested = schema.attributes[attribute];
  if (threshold === undefined) return labelsOf(tested).map((label) => `= ${label}`);
  return ["<=", ">"].map((sign) => `${sign} ${formatQuantity(tested, threshold)}`);
}

function depthFirst({ nodes }: HoeffdingState, schema: Schema): Item[] {
  const items: Item[] = [];
  const pending: Item[] = [{ node: nodes[0], place: {} }];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const parent = items.push(item) - 1;
    if (item.node.kind === "leaf") continue;
    const outcomes = outcomesOf(item.node, schema);
    for (let at = outcomes.length - 1; at >= 0; at--) {
      pending.push({ node: nodes[item.node.first + at], place: { parent, branch: outcomes[at] } });
    }
  }
  return items;
}

/** `good (80/10)`: the commonest class, the leaf's weight and that of the other classes. */
function verdictOf(leaf: Leaf, schema: Schema, options: HoeffdingOptions): string {
  const weights = [sumOf(leaf.classWeights), wrongWeight(leaf)].map((weight) => Number(weight.toFixed(2)));
  const verdict = `${classesOf(schema)[largestOf(leaf.classWeights)]} (${weights.join("/")})`;
  return usesBayes(leaf, options) ? `${verdict}, naive Bayes` : verdict;
}

export function diagram(state: HoeffdingState, schema: Schema, options: HoeffdingOptions): TreeDiagram {
  return depthFirst(state, schema).map(({ node, place }) => ({
    label: node.kind === "leaf" ? verdictOf(node, schema, options) : schema.attributes[node.attribute].name,
    ...place,
  }));
}

function sectionLines(statistics: Float64Array, section: Section, schema: Schema): string[][] {
  const attribute = schema.attributes[section.attribute];
  const classes = classesOf(schema);
  if (section.nominal) {
    return labelsOf(attribute).map((name, label) => {
      const start = labelStart(section, label, classes.length);
      return [`${attribute.name} = ${name}`, ...classes.map((_, target) => formatNumber(statistics[start + target]))];
    });
  }
  const line = (title: string, cellAt: (at: number) => string): string[] => {
    const starts = classes.map((_, target) => normalStart(section, target));
    return [`${attribute.name}, ${title}`, ...starts.map((at) => (statistics[at + WEIGHT] > 0 ? cellAt(at) : "-"))];
  };
  return [
    line("mean", (at) => formatQuantity(attribute, statistics[at + MEAN], 4)),
    line("std. dev.", (at) => formatNumber(Math.sqrt(statistics[at + SQUARES] / statistics[at + WEIGHT]))),
  ];
}

function leafTable({ classWeights, evidence }: Leaf, number: number, schema: Schema): string {
  const head = [
    [`Leaf ${number}`, ...classesOf(schema)],
    ["weight", ...Array.from(classWeights, (weight) => formatNumber(weight))],
  ];
  if (evidence === undefined) return formatTable(head);
  return formatTable([
    ...head,
    ...layoutOf(schema).sections.flatMap((section) => sectionLines(evidence.statistics, section, schema)),
  ]);
}

export function describe(state: HoeffdingState, schema: Schema, options: HoeffdingOptions): string {
  const leaves = depthFirst(state, schema).flatMap(({ node }) => (node.kind === "leaf" ? node : []));
  const tables = options.printLeaves ? leaves.map((leaf, at) => leafTable(leaf, at + 1, schema)) : [];
  const tree = formatDiagram(diagram(state, schema, options));
  return ["Hoeffding tree", tree, ...tables, `Number of leaves: ${leaves.length}`].join("\n\n");
}
