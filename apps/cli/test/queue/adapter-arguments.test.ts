import { expect, test } from "vitest";
import { checkAdapterArguments } from "../../src/commands/queue/adapter-arguments.ts";

const check = (adapter, words) => checkAdapterArguments({ name: `run_cla_${adapter}`, args: ["-v", "-at", words] });

test.each([
  ["weka", "weka.classifiers.meta.AdaBoostM1 -I 10 -W weka.classifiers.trees.J48 -- -C 0.1"],
  ["weka", 'weka.classifiers.functions.SMO -K "weka.classifiers.functions.supportVector.RBFKernel -G 1e-2"'],
  ["libsvm", "-t 0 -c 10 -w1 5 -q -b 1"],
  ["rpart", "cp=0.001 minsplit=10"],
  ["sklearn", 'MLPClassifier "hidden_layer_sizes=(10, 5)" solver=adam'],
  ["mine", "-f /any/thing"],
])("%s may get %s", (adapter, words) => {
  expect(check(adapter, words)).toBeUndefined();
});

test.each([
  ["weka", "weka.classifiers.trees.J48 -d 5", "-d"],
  ["weka", "weka.classifiers.misc.SerializedClassifier -model saved", "-model"],
  ["weka", "weka.classifiers.meta.CostSensitiveClassifier -C costs.txt", "costs.txt"],
  ["weka", "weka.gui.SimpleCLI", "weka.gui.SimpleCLI"],
  ["weka", "@options", "@options"],
  ["libsvm", "-c 1 2 3", "2"],
  ["libsvm", "-q 2", "2"],
  ["libsvm", "-c", "-c"],
  ["rpart", "-e 1", "-e"],
  ["sklearn", "memory=/var/cache", "memory=/var/cache"],
])("%s may not get %s", (adapter, words, refused) => {
  expect(check(adapter, words)).toContain(`the argument "${refused}" might name a file`);
});
