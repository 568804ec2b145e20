// What the clusterers that stand for each cluster by a centre have in common.

import { type Attribute, type Dataset, labelsOf, type Schema, type StopSignal } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { formatDate, formatNumber, formatTable } from "@mlee/core-data/text";
import { Centres } from "./centres.ts";
import { place } from "./points.ts";
import { cellAt, type Space } from "./space.ts";

export interface CentreModel {
  readonly space: Space;
  /** Centre after centre. */
  readonly centres: Float64Array;
  /** Per cluster, the weight of its training rows. */
  readonly sizes: Float64Array;
}

const MAX_PRINTED_AXES = 200;

export function countCentres({ sizes }: CentreModel): number {
  return sizes.length;
}

export function centresAmong({ space, centres, sizes }: CentreModel, rows: Dataset): Centres {
  return new Centres(place(space, rows), sizes.length, centres);
}

export function assignToCentres(model: CentreModel, rows: Dataset, _options: unknown, signal: StopSignal): Int32Array {
  return centresAmong(model, rows).assign(signal);
}

/** Per cluster, the weight of the rows in it. */
export function sizesOf(assignments: Int32Array, weights: Float64Array, clusterCount: number): Float64Array {
  const sizes = new Float64Array(clusterCount);
  for (let row = 0; row < assignments.length; row++) sizes[assignments[row]] += weights[row];
  return sizes;
}

/** The model of those centres that are the nearest to some point. */
export function modelOf(centres: Centres, assignments: Int32Array): CentreModel {
  const { space, width, weights } = centres.points;
  const sizes = sizesOf(assignments, weights, centres.count);
  const kept = centres.values.filter((_, at) => sizes[Math.floor(at / width)] > 0);
  return { space, centres: kept, sizes: sizes.filter((size) => size > 0) };
}

export function showCoordinate(space: Space, attribute: Attribute, axis: number, coordinate: number): string {
  if (axis >= space.numericCount) return labelsOf(attribute)[coordinate] ?? "?";
  const cell = cellAt(space, axis, coordinate);
  if (attribute.type === "date") return formatDate(Math.round(cell));
  // What is this small beside the range was 0 before it was scaled and summed.
  return formatNumber(Math.abs(cell) < 1e-12 * space.halfUnit[axis] ? 0 : cell);
}

/** A table with the lines that `linesOf` gives for each axis, in the order of the attributes. */
export function axisTable(
  space: Space,
  schema: Schema,
  head: readonly string[][],
  linesOf: (attribute: Attribute, axis: number) => string[][],
): string {
  const { attributes } = space;
  const axes = [...attributes.keys()].sort((a, b) => attributes[a] - attributes[b]).slice(0, MAX_PRINTED_AXES);
  const table = formatTable([...head, ...axes.flatMap((axis) => linesOf(schema.attributes[attributes[axis]], axis))]);
  return axes.length < attributes.length ? `${table}\nand ${attributes.length - axes.length} more attributes` : table;
}

/** A column for all rows and one per cluster. `spread` gives further lines for an axis. */
export function centreTable(model: CentreModel, schema: Schema, spread?: (axis: number) => string[][]): string {
  const { space, centres, sizes } = model;
  const clusters = [...sizes.keys()];
  const head = [
    ["Cluster", "all", ...clusters.map(String)],
    ["Rows", ...[sumOf(sizes), ...sizes].map((size) => formatNumber(size, 2))],
  ];
  return axisTable(space, schema, head, (attribute, axis) => {
    const coordinates = clusters.map((cluster) => centres[cluster * space.attributes.length + axis]);
    const cells = [space.typical[axis], ...coordinates].map((value) => showCoordinate(space, attribute, axis, value));
    return [[attribute.name, ...cells], ...(spread?.(axis) ?? [])];
  });
}
