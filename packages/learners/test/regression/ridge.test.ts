import { expect, test } from "vitest";
import { ridge } from "../../src/regression/index.ts";
import { expectClose, randomRows, table } from "../numeric/tables.ts";

test.each([5, 40, 2600])("with 20 rows of %d columns, the slopes balance the penalty against the errors", (width) => {
  const rows = randomRows(1, 20, width, ([a, b], random) => 7 + a - 2 * b + random.normal());
  const weights = rows.map((_, row) => 1 + (row % 3));
  const data = table(rows, { weights });
  const model = ridge({ penalty: 3 }).fit(data);
  const { encoding, coefficients } = model.state;
  const errors = model.predict(data).values.map((value, row) => weights[row] * (rows[row][width] - value));
  const pulls = encoding.scales.map((scale, j) =>
    errors.reduce((sum, error, row) => sum + error * rows[row][j] * scale, 0),
  );
  expectClose(
    pulls,
    coefficients.subarray(0, width).map((slope) => 3 * slope),
    1e-5,
  );
  expect(errors.reduce((sum, error) => sum + error)).toBeCloseTo(0, 6);
});
