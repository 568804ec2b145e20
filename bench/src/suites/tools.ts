import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Suite } from "../job.ts";
import { inRepository, mlee } from "../peers.ts";

/** Copies of the result files of one real experiment with 10 learners. */
function makeExperiments(folder: string, count: number): void {
  const learners = Array.from({ length: 10 }, (_, at) => ["-l", `knn k=${at + 1}`]).flat();
  const [node, ...args] = mlee("run", inRepository("examples/iris.arff"), ...learners, "--outdir", `${folder}-first`);
  execFileSync(node, args, { stdio: "ignore" });
  mkdirSync(folder);
  for (let at = 0; at < count; at++) {
    for (const ending of ["results", "stats"])
      copyFileSync(join(`${folder}-first`, `iris_1.${ending}`), join(folder, `set${at}_1.${ending}`));
  }
}

export const tools: Suite = {
  name: "tools",
  resultName: "lines",
  jobs: [
    {
      title: "parse_results, 1,000 experiments of 10 learners",
      contenders: async (tables) => {
        const folder = await tables.made("experiments", (path) => makeExperiments(path, tables.rows(1000)));
        const command = mlee(
          "results",
          folder,
          "-f",
          "%DS",
          "-f",
          "%LA",
          "-f",
          "stats.Error",
          "-f",
          "results.Traintime",
        );
        return { mlee: { command, result: (stdout) => stdout.trimEnd().split("\n").length } };
      },
    },
  ],
};
