import { createRandom, rowNumbers } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { learnInputs } from "../../src/functions/network/inputs.ts";
import { PlacedNetwork } from "../../src/functions/network/layout.ts";
import { network } from "../../src/index.ts";
import { curvedRow, drawn, logisticRow, logLossOf, mean, rmseOf, targetsOf } from "../problems.ts";
import { noisyTable } from "../trees/tables.ts";

/** The position of `slopes` among the kernel's fields of a network. */
const SLOPES = 10;

test("the kernel's slopes are those of the loss, by central differences", () => {
  const cases = fc.record({ seed: fc.nat(), classCount: fc.constantFrom(0, 3), hidden: fc.constantFrom([5], [9, 4]) });
  const property = ({ seed, classCount, hidden }) => {
    const data = noisyTable({ seed, rowCount: 40, classCount, labelCounts: [3, 12], missing: 0.1 });
    const [random, targets, rows] = [createRandom(seed), targetsOf(data), rowNumbers(0, 40)];
    const weights = targets.map(() => 0.5 + random.next());
    const placed = new PlacedNetwork({ inputs: learnInputs(data, true), hidden, classCount }, data, targets, weights);
    const { kernel, address, layout } = placed;
    const parameters = kernel.array(Float32Array, layout.parameterCount);
    parameters.set(parameters.map(() => 0.3 * random.normal()));
    const loss = () => {
      const outputs = placed.outputsOf(parameters, rows);
      return mean(
        targets.map(
          (y, row) =>
            weights[row] * (classCount ? -Math.log(outputs[row * classCount + y]) : (outputs[row] - y) ** 2 / 2),
        ),
      );
    };
    loss();
    kernel.exports.backward(address, parameters.byteOffset, kernel.copy(rows), 40);
    const slopes = new Float32Array(
      kernel.buffer,
      new Uint32Array(kernel.buffer, address)[SLOPES],
      parameters.length,
    ).slice();
    for (const at of random.shuffle(rowNumbers(0, parameters.length)).subarray(0, 150)) {
      const own = parameters[at];
      const [above, below] = [0.01, -0.01].map((step) => {
        parameters[at] = own + step;
        return loss();
      });
      parameters[at] = own;
      expect(slopes[at]).toBeCloseTo((above - below) / 0.02, 3);
    }
  };
  fc.assert(fc.property(cases, property), { numRuns: 8 });
});

test("it learns a wave and a product nearly down to the noise, and stops before it learns noise", () => {
  expect(rmseOf(network().fit(drawn(1500, 1, curvedRow)), drawn(2000, 2, curvedRow))).toBeLessThan(0.4);
  expect(logLossOf(network().fit(drawn(300, 1, logisticRow)), drawn(5000, 2, logisticRow))).toBeLessThan(0.63);
});

test("it learns what each of many labels does to a number's effect", () => {
  const row = (random) =>
    [[random.int(40), random.normal()]].flatMap(([label, x]) => [
      `v${label}`,
      x,
      (label % 2 ? x : -x) + 0.1 * random.normal(),
    ]);
  expect(rmseOf(network().fit(drawn(2000, 1, row)), drawn(1000, 2, row))).toBeLessThan(0.3);
});
