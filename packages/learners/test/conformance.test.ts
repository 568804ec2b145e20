import { createRegistry, isDefinition, parseSpec } from "@mlee/core-data";
import { learnerChecks, runChecks } from "@mlee/testkit";
import { describe, expect, test } from "vitest";
import * as exported from "../src/index.ts";
import { reversed } from "./meta/probes.ts";

const registry = createRegistry([...Object.values(exported).filter(isDefinition), reversed]);

/** The specs to check in place of the bare name: smaller ensembles, required options, other code paths. */
const SPECS = {
  adaboost: ["adaboost base=c45 rounds=3", "adaboost base=c45 rounds=3 resample=true"],
  bagging: ["bagging size=4 importance=true"],
  cost: ["cost", "cost method=minimise"],
  filtered: ["filtered filter=reversed"],
  stacking: ["stacking folds=3"],
  tune: ["tune space=(k=1,3) folds=3", "tune trials=3 folds=3"],
  gbm: [
    "gbm rounds=12 learningRate=0.4",
    "gbm rounds=12 learningRate=0.4 maxLeaves=3 minLeaf=4 earlyStopping=on",
    "gbm rounds=12 learningRate=0.4 loss=huber labels=both randomThresholds=false",
  ],
  auto: ["auto effort=0.1"],
  "extra-trees": ["extra-trees size=12"],
  network: ["network width=16 learningRate=0.02 epochs=30 folds=3"],
  hoeffding: ["hoeffding", "hoeffding gracePeriod=20 delta=0.1 tie=0.5 printLeaves=true"],
  forest: ["forest size=5", "forest size=5 smooth=true"],
  mlp: ["mlp epochs=60"],
  c45: ["c45", "c45 binary=true laplace=true reducedError=true"],
  knn: ["knn", "knn k=5 weighting=inverse chooseK=true", "knn k=10 weighting=inverse smooth=true"],
  logistic: ["logistic", "logistic chooseRidge=true"],
  nb: ["nb", "nb calibrate=true"],
};

const ONE_PASS = "fitting is a single pass over the rows";
const BASELINE = { learns: "a baseline ignores the attributes", abort: ONE_PASS };

/** By spec. Only what a learner cannot meet by design; a fault is mended. */
const EXEMPT = {
  majority: BASELINE,
  basedef200: BASELINE,
  baserand: { ...BASELINE, weights: "it looks at no row", oneClass: "it draws from the declared classes" },
};

const specs = registry.definitions.filter(({ kind }) => kind === "learner").flatMap(({ name }) => SPECS[name] ?? name);

describe.each(specs)("%s", (spec) => {
  const learner = () => parseSpec(registry, "learner", spec).algorithm;
  const exempt = EXEMPT[spec] ?? {};

  test("passes the testkit", () => runChecks(learnerChecks(learner(), { exempt })));

  test.each(Object.keys(exempt))("needs its exemption from %s", (name) => {
    expect(learnerChecks(learner()).find((check) => check.name === name).run).toThrow(`fails "${name}"`);
  });
});
