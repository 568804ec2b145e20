import { asCodes, type Column, createDataset, type Dataset, type StopSignal } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import type { RowSource } from "./contract.ts";

interface BatchShape {
  readonly relation: string;
  readonly decimals: number | undefined;
}

const ROWS_BETWEEN_CHECKS = 4096;

function roundInPlace(cells: Float64Array, decimals: number): void {
  const scale = pow(10, decimals);
  // Adding 0 turns -0 into 0.
  for (let row = 0; row < cells.length; row++) cells[row] = Math.round(cells[row] * scale) / scale + 0;
}

/** The source's next rows. They are drawn one by one, so they do not depend on where a batch ends. */
export function drawBatch(source: RowSource, rowCount: number, shape: BatchShape, signal: StopSignal): Dataset {
  const { attributes, target } = source;
  const cells = attributes.map(() => new Float64Array(rowCount));
  const drawn = new Float64Array(attributes.length);
  for (let row = 0; row < rowCount; row++) {
    if (row % ROWS_BETWEEN_CHECKS === 0) signal.throwIfAborted();
    source.draw(drawn);
    for (let at = 0; at < drawn.length; at++) cells[at][row] = drawn[at];
  }
  const columns = cells.map((values, at): Column => {
    if (attributes[at].type === "nominal") return { kind: "codes", values: asCodes(values) };
    if (shape.decimals !== undefined) roundInPlace(values, shape.decimals);
    return { kind: "numbers", values };
  });
  return createDataset({ relation: shape.relation, attributes, columns, rowCount, target });
}
