// A tree for people: as indented text, as a diagram, and by its size.
import { type Attribute, classesOf, labelsOf, type Schema, type TreeDiagram, targetOf } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import { likeliestClass } from "./node.ts";
import { EACH_LABEL, LEAF, THRESHOLD } from "./test.ts";
import { demand, labelsAt, TEST_BITS, type Tree } from "./tree.ts";

/** Deeper lines state their depth, or the text would grow with its square. */
const MAX_INDENT = 100;

/** A value of a numeric or date attribute. */
export function formatQuantity(attribute: Attribute, value: number, decimals = 6): string {
  const date = attribute.type === "date" ? new Date(value) : undefined;
  if (date === undefined || Number.isNaN(date.getTime())) {
    // In a small unit, so few decimals would not tell thresholds apart.
    return Math.abs(value) < 1e-3 ? String(Number(value.toPrecision(4))) : formatNumber(value, decimals);
  }
  return date.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, "");
}

function formatWeight(weight: number): string {
  return weight.toFixed(2).replace(/0$/, "");
}

/** The prediction at a node, with the weight that reached it. */
function verdictOf(tree: Tree, schema: Schema, node: number, isEmpty = false): string {
  const classes = classesOf(schema);
  const weight = tree.weights[node];
  const tally: number[] = [];
  for (let entry = tree.tallyStarts[node]; entry < tree.tallyStarts[node + 1]; entry++) {
    tally.push(tree.tallyClasses[entry], tree.tallyAmounts[entry]);
  }
  const shown = formatWeight(isEmpty ? 0 : weight);
  if (classes.length === 0) return `${formatQuantity(targetOf(schema), tally[1] / weight, 4)} (${shown})`;
  return isEmpty ? `${classes[likeliestClass(tally)]} (${shown})` : formatVerdict(tally, weight, schema);
}

/** `good (8.0/1.0)`: the likeliest class of a tally, its whole weight, and how much of that is wrong. */
export function formatVerdict(tally: readonly number[], weight: number, schema: Schema): string {
  const right = tally.reduce((max, amount, at) => (at % 2 === 1 ? Math.max(max, amount) : max), 0);
  const wrong = weight - right > 1e-6 ? `/${formatWeight(weight - right)}` : "";
  return `${classesOf(schema)[likeliestClass(tally)]} (${formatWeight(weight)}${wrong})`;
}

/** An outcome of a node's test, such as `<= 11`, and its child. A label that no training row brought here has none. */
export interface Branch {
  readonly outcome: string;
  readonly child: number | undefined;
}

export function branchesOf(tree: Tree, schema: Schema, node: number): Branch[] {
  const attribute = schema.attributes[tree.attributes[node]];
  const first = tree.childStarts[node];
  const pair = (yes: string, no: string, operand: string): Branch[] => [
    { outcome: `${yes} ${operand}`, child: first },
    { outcome: `${no} ${operand}`, child: first + 1 },
  ];
  if ((tree.kinds[node] & TEST_BITS) === THRESHOLD)
    return pair("<=", ">", formatQuantity(attribute, tree.operands[node]));
  const names = labelsOf(attribute);
  const listed = [...labelsAt(tree, node)];
  if (tree.kinds[node] === EACH_LABEL) {
    const children = new Map(listed.map((label, at) => [label, first + at]));
    return names.map((name, label) => ({ outcome: `= ${name}`, child: children.get(label) }));
  }
  if (listed.length === 1) return pair("=", "!=", names[listed[0]]);
  return pair("in", "not in", `{${listed.map((label) => names[label]).join(", ")}}`);
}

/** The words of a diagram. An empty leaf stands for a label that has no child, and has its parent's number. */
export interface Wording {
  leaf(node: number, isEmpty: boolean): string;
  test(node: number): string;
  branches(node: number): Branch[];
}

export function diagramOf(tree: Tree, schema: Schema): TreeDiagram {
  return drawTree(tree, {
    leaf: (node, isEmpty) => verdictOf(tree, schema, node, isEmpty),
    test: (node) => schema.attributes[tree.attributes[node]].name,
    branches: (node) => branchesOf(tree, schema, node),
  });
}

/** Depth first. */
export function drawTree(tree: Tree, wording: Wording): TreeDiagram {
  const items: TreeDiagram[number][] = [];
  const pending = [{ node: 0, isEmpty: false, place: {} }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { node, isEmpty, place } = next;
    const isLeaf = isEmpty || tree.kinds[node] === LEAF;
    const label = isLeaf ? wording.leaf(node, isEmpty) : wording.test(node);
    const parent = items.push({ label, ...place }) - 1;
    if (isLeaf) continue;
    for (const { outcome, child } of wording.branches(node).reverse()) {
      demand(child === undefined || child > node);
      pending.push({ node: child ?? node, isEmpty: child === undefined, place: { parent, branch: outcome } });
    }
  }
  return items;
}

/** A diagram whose nodes are listed depth first, as indented lines. */
export function formatDiagram(diagram: TreeDiagram): string {
  if (diagram.length === 1) return diagram[0].label;
  const depths = new Int32Array(diagram.length);
  const lines = diagram.flatMap(({ label, parent, branch }, at) => {
    if (parent === undefined) return [];
    const depth = depths[parent] + 1;
    depths[at] = depth;
    const indent = "|   ".repeat(Math.min(depth, MAX_INDENT) - 1) + (depth > MAX_INDENT ? `[${depth}] ` : "");
    const verdict = diagram[at + 1]?.parent === at ? "" : `: ${label}`;
    return `${indent}${diagram[parent].label} ${branch}${verdict}`;
  });
  return lines.join("\n");
}

export type TreeSize = { readonly Leaves: number; readonly Size: number };

/** As printed, so a label without a child counts as a leaf. */
export function sizeOf(tree: Tree, schema: Schema): TreeSize {
  let tests = 0;
  let size = 1;
  for (let node = 0; node < tree.kinds.length; node++) {
    if (tree.kinds[node] === LEAF) continue;
    tests++;
    size += tree.kinds[node] === EACH_LABEL ? labelsOf(schema.attributes[tree.attributes[node]]).length : 2;
  }
  return { Leaves: size - tests, Size: size };
}

/** In the layout of Weka's J48, which people and scripts know. */
export function printTree(title: string, tree: Tree, schema: Schema): string {
  const diagram = diagramOf(tree, schema);
  const body = `${diagram.length === 1 ? ": " : "\n"}${formatDiagram(diagram)}`;
  const { Leaves, Size } = sizeOf(tree, schema);
  const footer = `Number of Leaves  : \t${Leaves}\n\nSize of the tree : \t${Size}`;
  return `${title}\n------------------\n${body}\n\n${footer}`;
}
