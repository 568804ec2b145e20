import { createContext, selectRows } from "@mlee/core-data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { svm } from "../../src/functions/index.ts";
import { solveLinear } from "../../src/functions/svm/coordinate-descent.ts";
import { classificationDual, regressionDual } from "../../src/functions/svm/dual.ts";
import { KernelCache } from "../../src/functions/svm/kernel-cache.ts";
import { forEachOutput } from "../../src/functions/svm/machines.ts";
import { applySigmoid, couple, fitSigmoid } from "../../src/functions/svm/probabilities.ts";
import { solveBySmo } from "../../src/functions/svm/smo.ts";
import { encodeSparseRows } from "../../src/numeric/design.ts";
import { fitEncoding } from "../../src/numeric/encoding.ts";
import { accuracy, example, expectClose, fromSpec, randomRows, table } from "../numeric/tables.ts";

const [iris, cpu] = await Promise.all([example("iris"), example("cpu")]);
const { signal } = createContext();
const KERNELS = "weka.classifiers.functions.supportVector";

// The figures are those of LIBSVM on the normalised tables.
test.each([
  ["svm", [-1.61649, -0.91095, 0.02457]],
  // Every multiplier of the first machine is at a bound, so its bias is the middle of a range.
  ["svm kernel=polynomial degree=3", [-3.41845, -1.39064, -0.18066]],
  [`SMO -K "${KERNELS}.PolyKernel -E 2.0 -L -C 250007"`, [-2.35488, -1.08926, -0.03284]],
  ["svm kernel=rbf gamma=2", [-1.16132, -0.96235, -0.08915]],
  [`SMO -K "${KERNELS}.RBFKernel -C 250007 -G 2"`, [-1.16132, -0.96235, -0.08915]],
])("%s gives LIBSVM's outputs for a row of iris", (spec, outputs) => {
  const { machines, encoding } = fromSpec(svm, `${spec} tolerance=1e-7`).fit(iris).state;
  expect.assertions(2);
  const design = encodeSparseRows("svm", encoding, selectRows(iris, [70]));
  forEachOutput(machines, design, signal, (found) => expectClose(found, outputs, 1e-4));
});

test.each([
  ["svm epsilon=0.01 tolerance=1e-7", [218.644, 260.337]],
  [`SMOreg -I "${KERNELS}.RegSMOImproved -T 1e-7 -L 0.01" -K "${KERNELS}.RBFKernel -G 2"`, [209.44, 263.506]],
])("%s gives LIBSVM's predictions for cpu", (spec, values) => {
  expectClose(
    fromSpec(svm, spec)
      .fit(cpu)
      .predict(selectRows(cpu, [0, 1])).values,
    values,
    0.02,
  );
});

test("Weka's default configurations paste in", () => {
  const kernel = `-K "${KERNELS}.PolyKernel -E 1.0 -C 250007"`;
  const calibrator = '-calibrator "weka.classifiers.functions.Logistic -R 1.0E-8 -M -1 -num-decimal-places 4"';
  const smo = fromSpec(
    svm,
    `weka.classifiers.functions.SMO -C 1.0 -L 0.001 -P 1.0E-12 -N 0 -V -1 -W 1 ${kernel} ${calibrator}`,
  );
  const model = smo.fit(iris);
  // Weka prints the opposite sign, for normalised attributes.
  expectClose(model.state.machines.functions.coefficients.subarray(0, 4), [-0.6829, 1.523, -2.2034, -1.9272], 0.01);
  expectClose(model.predict(selectRows(iris, [0])).probabilities, [2 / 3, 1 / 3, 0], 1e-15);
  expect(model.describe()).toMatch(/Iris-setosa \(\+\) against Iris-versicolor \(-\) =\n +-0\.1\d+ +\* sepallength/);
  const optimiser = `-I "${KERNELS}.RegSMOImproved -T 0.001 -V -P 1.0E-12 -L 0.001 -W 1"`;
  const smoreg = fromSpec(svm, `weka.classifiers.functions.SMOreg -C 1.0 -N 0 ${optimiser} ${kernel}`);
  expect(smoreg.fit(cpu).state).toEqual(svm().fit(cpu).state);
});

test.each([
  [`SMO -K "${KERNELS}.Puk -O 1.0"`, /"Puk" is not implemented; expected PolyKernel or RBFKernel/],
  ['SMO -K "RBFKernel -E 2"', /"-E" is not implemented for RBFKernel/],
  ['SMO -K "PolyKernel -E 1.5"', /-E of PolyKernel must be a whole number of at least 1, got "1.5"/],
  ['SMO -K "RBFKernel -G"', /must be a number above 0, got nothing/],
  ["SMO -K PolyKernel kernel=rbf", /both choose the kernel/],
  ["svm gamma=1", /gamma needs kernel=rbf/],
  ["svm degree=3", /need kernel=polynomial/],
])("%s is refused", (spec, message) => {
  expect(() => fromSpec(svm, spec)).toThrow(message);
});

const product = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);
const distance = (a, b) => product(a, a) + product(b, b) - 2 * product(a, b);
// The cache holds only two rows, so it is overwritten all the time.
const bySmo = (kernel) => (dual, design) => solveBySmo(dual, new KernelCache(kernel, design, 1e-6), signal);

test.each([
  ["coordinate descent", product, (dual, design) => solveLinear(dual, design, createContext())],
  ["SMO, polynomial", (a, b) => (product(a, b) + 1) ** 2, bySmo({ type: "polynomial", degree: 2, constant: 1 })],
  ["SMO, RBF", (a, b) => Math.exp(-3 * distance(a, b)), bySmo({ type: "rbf", gamma: 3 })],
])("%s meets the Karush-Kuhn-Tucker conditions", (_, kernel, solver) => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), fc.constantFrom(0, 30), (seed, isRegression, emptyColumns) => {
      const rows = randomRows(seed, 50 + (seed % 2), 3, ([a, b], random) => a + b * b + random.normal() / 3);
      const points = rows.map((row) => row.slice(0, 3).map((x) => (Math.abs(x) < 0.3 ? 0 : x)));
      const data = table(points.map((point) => [...point, 0]));
      const targets = Float64Array.from(rows, (row) => (isRegression ? row[3] : Math.sign(row[3])));
      const costs = targets.map((_, row) => 1 + (row % 5));
      const dual = isRegression ? regressionDual(targets, costs, 0.1, 1e-5) : classificationDual(targets, costs, 1e-5);
      const filled = encodeSparseRows("test", fitEncoding(data, { scaling: "none", anyOrigin: false }), data);
      // With empty columns the rows are multiplied as sparse ones.
      const design = { ...filled, columnCount: filled.columnCount + emptyColumns };
      const { multipliers, bias } = solver(dual, design);
      expect(multipliers.reduce((a, b) => a + b)).toBeCloseTo(0, 3);
      for (const [row, multiplier] of multipliers.entries()) {
        const miss =
          targets[row] -
          bias -
          product(
            multipliers,
            points.map((point) => kernel(point, points[row])),
          );
        const side = isRegression ? Math.sign(multiplier || miss) : targets[row];
        const excess = side * miss - dual.epsilon;
        expect(side * multiplier >= 0 && side * multiplier <= costs[row]).toBe(true);
        if (multiplier !== 0) expect(excess).toBeGreaterThan(-2e-4);
        if (Math.abs(multiplier) < costs[row]) expect(excess).toBeLessThan(2e-4);
      }
    }),
    { numRuns: 12 },
  );
});

test("Platt's sigmoid passes through his smoothed targets", () => {
  const signs = Float64Array.of(1, 1, 1, -1);
  const sigmoid = fitSigmoid(signs, signs, Float64Array.of(1, 1, 1, 1), signal);
  expectClose([applySigmoid(sigmoid, 1), applySigmoid(sigmoid, -1)], [4 / 5, 1 / 3], 1e-6);
});

test("coupling recovers the probabilities behind consistent pairs", () => {
  expectClose(couple(Float64Array.of(5 / 8, 5 / 7, 3 / 5), 3), [0.5, 0.3, 0.2], 1e-12);
});

test.each([0, 5])(
  "calibrated on %d folds, it is sure of a typical iris and unsure of a borderline one",
  (calibrationFolds) => {
    const model = svm({ calibrate: true, calibrationFolds }).fit(iris);
    const { probabilities } = model.predict(selectRows(iris, [0, 70]));
    expect(probabilities[0]).toBeGreaterThan(0.95);
    expectClose(probabilities.subarray(3), [0, 0.5, 0.5], 0.15);
    expect(accuracy(model, iris)).toBeGreaterThan(0.95);
  },
);
