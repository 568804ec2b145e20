import { equal } from "node:assert/strict";
import { formatSpec, parseSpec } from "@mlee/core-data";
import { calculate, derive, where } from "@mlee/filters";
import { firstFile, inputOf, registry, smallTable } from "./inputs.js";

const TYPED_SPECS = [
  "bagging size=50 base=(c45 minLeaf=5) as=bag50",
  "weka.classifiers.meta.AdaBoostM1 -I 10 -W weka.classifiers.trees.J48 -- -C 0.1 -M 2 -asuf x",
  `IBk -K 3 -A "weka.core.neighboursearch.LinearNNSearch -A \\"weka.core.EuclideanDistance -R first-last\\""`,
  `FilteredClassifier -F "weka.filters.unsupervised.attribute.Discretize -B 4 -R 1,3-last" -W NaiveBayes`,
  'Vote -B "J48 -U" -B "OneR -B 6"',
];

const specs = {
  samples() {
    const defaults = registry.definitions.flatMap((definition) => {
      try {
        return inputOf({ [definition.kind]: formatSpec(definition()) });
      } catch {
        // It has an option without a default.
        return [];
      }
    });
    const typed = TYPED_SPECS.map((learner) => inputOf({ learner }));
    return [...defaults, ...Array(10).fill(typed).flat()];
  },
  run(input) {
    const [kind, bytes] = firstFile(input);
    const written = formatSpec(parseSpec(registry, kind, String(bytes)).algorithm);
    let again;
    try {
      again = formatSpec(parseSpec(registry, kind, written).algorithm);
    } catch (cause) {
      throw new Error(`a spec that we wrote is refused: ${cause.message}`, { cause });
    }
    equal(again, written, "a spec that we wrote reads back as another");
  },
};

const EXPRESSION_FILTERS = { calculate, derive, where };
const expressions = {
  samples: () =>
    [
      { derive: "ifelse(a1 > 2.5e0 and not ismissing([size]), pow(mass, 2) / -ATT2, log(abs(a1 % 3)) ^ 2)" },
      { where: `(colour is 'red' || colour regexp "gr.*n|b[l-u]+e") && !(CLASS != "yes") or mass <= 4` },
      { calculate: "(A - MIN) / (MAX - MIN) + rint(sqrt(SUMSQUARED / COUNT)) * min(SD, a2)" },
    ].map(inputOf),
  run(input) {
    const [name, bytes] = firstFile(input);
    EXPRESSION_FILTERS[name]({ expression: String(bytes) }).fit(smallTable("kind"));
  },
};

export const specTargets = { specs, expressions };
