// All trees of a model in a few typed arrays.

import type { Dataset, StopSignal } from "@mlee/core-data";
import { startScores } from "../bayes/priors.ts";
import { rowBlocksOf } from "../trees/core/row-blocks.ts";
import { lastAtMost } from "../trees/core/test.ts";
import { MISSING_BIN } from "./bins.ts";
import type { Split } from "./split-finder.ts";

/** Bits of a node's kind. A leaf has none. Model files hold them. */
const THRESHOLD = 1;
const LABELS = 2;
const MISSING_LEFT = 4;

/** Each array has an entry per node unless it says otherwise. */
export interface Ensemble {
  /** Per tree, its first node. Round follows round, each with a tree for every boosted score. */
  readonly roots: Int32Array;
  readonly kinds: Uint8Array;
  /** The position in the data set of the attribute tested. */
  readonly attributes: Int32Array;
  /** What a leaf adds to the score; the highest number that goes left; or where a list starts in `labels`. */
  readonly operands: Float64Array;
  /** The left child, which the right one follows. */
  readonly lefts: Int32Array;
  /** Lists of the labels that go left, each a length followed by that many ascending labels. */
  readonly labels: Int32Array;
}

/** A leaf with its step, or a test with the position of its left child in the same tree. */
export type FittedNode = number | { readonly split: Split; readonly left: number };

export function packTrees(trees: readonly (readonly FittedNode[])[]): Ensemble {
  const size = trees.reduce((total, nodes) => total + nodes.length, 0);
  const roots = new Int32Array(trees.length);
  const kinds = new Uint8Array(size);
  const attributes = new Int32Array(size);
  const operands = new Float64Array(size);
  const lefts = new Int32Array(size);
  const labels: number[] = [];
  let at = 0;
  for (const [tree, nodes] of trees.entries()) {
    roots[tree] = at;
    for (const node of nodes) {
      if (typeof node === "number") {
        operands[at++] = node;
        continue;
      }
      const { feature, lastBin, labelBins, missingLeft } = node.split;
      kinds[at] = (feature.nominal ? LABELS : THRESHOLD) | (missingLeft ? MISSING_LEFT : 0);
      attributes[at] = feature.attribute;
      lefts[at] = roots[tree] + node.left;
      operands[at++] = feature.nominal ? labels.length : feature.values[lastBin];
      if (!feature.nominal) continue;
      const listed = labelBins.filter((bin) => bin !== MISSING_BIN).map((bin) => feature.values[bin]);
      labels.push(listed.length, ...listed.sort((a, b) => a - b));
    }
  }
  return { roots, kinds, attributes, operands, lefts, labels: Int32Array.from(labels) };
}

export function leafCount({ roots, kinds }: Ensemble): number {
  return (kinds.length + roots.length) / 2;
}

function isListed(labels: Int32Array, start: number, label: number): boolean {
  return labels[start] > 0 && labels[lastAtMost(labels, label, start + 1, start + labels[start])] === label;
}

function stepOf(ensemble: Ensemble, node: number, values: Float64Array, offset: number): number {
  const { kinds, attributes, operands, lefts, labels } = ensemble;
  for (let kind = kinds[node]; kind !== 0; kind = kinds[node]) {
    const value = values[offset + attributes[node]];
    if (Number.isNaN(value)) node = lefts[node] + (kind & MISSING_LEFT ? 0 : 1);
    else if (kind & THRESHOLD) node = lefts[node] + Number(value > operands[node]);
    else node = lefts[node] + (isListed(labels, operands[node], value) ? 0 : 1);
  }
  return operands[node];
}

/** Row after row, each score: its baseline plus the steps of its trees. `outputs` are the scores that have trees. */
export function scoreRows(
  ensemble: Ensemble,
  baseline: Float64Array,
  outputs: readonly number[],
  rows: Dataset,
  signal: StopSignal,
): Float64Array {
  const scoreCount = baseline.length;
  const scores = startScores(baseline, rows.rowCount);
  for (const { values, width, first, count } of rowBlocksOf(rows)) {
    for (let tree = 0; tree < ensemble.roots.length; tree++) {
      if (tree % 64 === 0) signal.throwIfAborted();
      const root = ensemble.roots[tree];
      const start = first * scoreCount + outputs[tree % outputs.length];
      for (let row = 0; row < count; row++)
        scores[start + row * scoreCount] += stepOf(ensemble, root, values, row * width);
    }
  }
  return scores;
}
