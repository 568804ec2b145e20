// One fit of C4.5 on rows of the resident table.
import { getFloat, releaseReserved, rowCount } from "../memory";
import { staged, trainRows } from "../table";
import { flatten, reserveRoot } from "../tree";
import { layOutCandidates } from "./candidates";
import { layOutCells } from "./cells";
import { grow, prepareGrowth } from "./grow";
import { collapse, pruneToLeaves, pruneWithRaising } from "./prune";
import { layOutStack, loadRows } from "./row-stack";
import { layOutSample } from "./sample";

/** Fits on the first `size` of `trainRows`, weighted by `staged`. Returns the address of the flat tree. */
export function fitC45(size: i32, collapses: bool, prunes: bool, raises: bool): usize {
  releaseReserved();
  layOutStack(size);
  layOutSample(size);
  layOutCells(size);
  layOutCandidates();
  let weight: f64 = 0;
  for (let at = 0; at < size; at++) weight += getFloat(staged, at);
  prepareGrowth(size, weight);
  const root = reserveRoot();
  grow(root, loadRows(trainRows, staged, size), rowCount);
  if (collapses) collapse(root);
  if (prunes && raises) pruneWithRaising(root, loadRows(trainRows, staged, size));
  else if (prunes) pruneToLeaves(root);
  return flatten(root);
}
