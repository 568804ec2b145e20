import { learnerChecks, runChecks } from "@mlee/testkit";
import { test } from "vitest";
import { logistic, mlp, rbf, svm } from "../../src/functions/index.ts";
import { linear, mars } from "../../src/regression/index.ts";
import { fromSpec } from "../numeric/tables.ts";

// Settings that take other paths than the defaults, which are checked with the whole catalogue.
test.each([
  ["LinearRegression -S 2", linear],
  ["mars degree=2", mars],
  ["Logistic", logistic],
  ["svm kernel=rbf calibrate=true", svm],
  ["svm kernel=polynomial", svm],
  ["mlp-adam hidden=8 epochs=60 batchSize=10 learningRate=0.02", mlp],
  ["RBFNetwork -B 4", rbf],
])("%s conforms", (spec, definition) => runChecks(learnerChecks(fromSpec(definition, spec))));
