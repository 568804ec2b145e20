// The least that an experiment of many small tasks can cost: a fit, its predictions and four small files per fold.
//   node bare-loop.js FILE ESTIMATION_AS_JSON
import { writeFileSync } from "node:fs";
import { selectRows, withTarget } from "@mlee/core-data";
import { createSplits, trainingOrder } from "@mlee/evaluation";
import { readDataset } from "@mlee/formats";
import { nb } from "@mlee/learners";

const [file, estimation] = process.argv.slice(2);
const table = await readDataset(file);
const data = withTarget(table, table.attributes.length - 1);
const learner = nb();
for (const [at, split] of createSplits(data, JSON.parse(estimation)).entries()) {
  const model = learner.fit(selectRows(data, trainingOrder(data, split, 1)));
  const { values, probabilities = values } = model.predict(selectRows(data, split.test));
  const files = { rows: split.test, targets: values, pred: values, prob: probabilities };
  for (const [ending, numbers] of Object.entries(files)) writeFileSync(`${at}.${ending}`, numbers.join("\n"));
}
