// `mlee run` with no flags, on long tables and on odd ones.
import type { Job, Suite } from "../job.ts";
import { python } from "../peers.ts";
import type { Shape } from "../synthetic.ts";
import { experiment } from "./experiment.ts";

/** All the default learners may take three times as long as LightGBM's 10-fold cross-validation. */
function long(rows: number): Job {
  return {
    title: `no flags, ${rows.toLocaleString("en")} generated`,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const file = await tables.normal(rows);
      const command = python("learn.py", "lightgbm", "classes", "validate", file);
      return {
        mlee: experiment(file),
        peers: [{ name: "LightGBM", command, result: Number.parseFloat, target: 1 / 3 }],
      };
    },
  };
}

function odd(title: string, shape: Shape): Job {
  return {
    title: `no flags, ${title}`,
    maxSeconds: 15,
    contenders: async (tables) => ({
      mlee: experiment(await tables.generated(`odd-${Object.values(shape).join("-")}.csv`, shape)),
    }),
  };
}

export const defaultRun: Suite = {
  name: "default-run",
  resultName: "error",
  jobs: [
    ...[50_000, 200_000, 1_000_000].map(long),
    {
      title: "no flags, diamonds",
      contenders: async (tables) => ({ mlee: experiment(await tables.table("diamonds")) }),
    },
    odd("500 classes in 10,000 x 20", { rows: 10_000, numeric: 20, classes: 500 }),
    odd("a column of 50,000 labels in 100,000 x 10", {
      rows: 100_000,
      numeric: 9,
      nominal: 1,
      labels: 75_000,
      classes: 2,
    }),
    odd("200 x 20,000", { rows: 200, numeric: 20_000, classes: 2 }),
  ],
};
