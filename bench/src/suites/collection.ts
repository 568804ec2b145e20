// Three learners on every table of a folder: one call of mlee, against a loop over each peer.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Contender, Job } from "../job.ts";
import { mlee, python, weka } from "../peers.ts";

const SCHEMES = ["trees.J48", "bayes.NaiveBayes", "lazy.IBk"];

function mean(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

function ours(files: readonly string[]): Contender {
  return {
    command: mlee("run", ...files, "-l", "c45", "-l", "nb", "-l", "knn", "--json"),
    result(stdout: string): number {
      const experiments: { classes: string[]; learners: { measures: { Error: number } }[] }[] =
        JSON.parse(stdout).experiments;
      const learners = experiments.filter(({ classes }) => classes.length > 0).flatMap(({ learners }) => learners);
      return mean(learners.map(({ measures }) => measures.Error));
    },
  };
}

function hasClasses(file: string): boolean {
  return /\}\s*@data/i.test(readFileSync(file, "latin1"));
}

/** Weka takes one table and scheme per process, so as many processes run at once as there are cores. */
function wekas(files: readonly string[]): Contender {
  const calls = files.flatMap((file) =>
    (hasClasses(file) ? SCHEMES : ["lazy.IBk"]).map((scheme) => weka(`classifiers.${scheme}`, "-t", file, "-o", "-v")),
  );
  const loop = `printf '%s\\0' "$@" | xargs -0 -n ${calls[0].length} -P ${availableParallelism()} env`;
  return {
    command: ["/bin/sh", "-c", loop, "sh", ...calls.flat()],
    result: (stdout) =>
      mean(
        [...stdout.matchAll(/Incorrectly Classified Instances +\S+ +(\S+)/g)].map((match) => Number(match[1]) / 100),
      ),
  };
}

/** Its result is the mean error over the tables with classes. On numbers only the neighbours run. */
export const collection: Job = {
  title: "all tables, c45, nb and knn",
  async contenders(tables): ReturnType<Job["contenders"]> {
    const files = await tables.all();
    return {
      mlee: ours(files),
      peers: [
        { name: "scikit-learn", command: python("loop.py", ...files), result: Number.parseFloat, slow: true },
        { name: "Weka", ...wekas(files), slow: true },
      ],
    };
  },
};
