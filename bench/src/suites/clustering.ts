import type { Contender, Job, Suite } from "../job.ts";
import { mlee, weka } from "../peers.ts";
import type { Tables } from "../tables.ts";

function figureAfter(label: RegExp): Contender["result"] {
  return (stdout) => Number.parseFloat(stdout.split(label)[1]);
}

const SQUARED_ERROR = figureAfter(/sum of squared errors:/);
const LOG_LIKELIHOOD = figureAfter(/Log.likelihood(?: per training row)?:/);
/** Both sides list the clusters after the model, numbered by their first rows. */
const FIRST_CLUSTER = figureAfter(/(?:Clustered Instances|Cluster +Rows +Share.*)\s+0 /);

/** Both sides get Weka's own words, and use every attribute. */
function job(table: string, spec: string, file: (tables: Tables) => Promise<string>, result: Contender["result"]): Job {
  const [name, ...flags] = spec.split(" ");
  const slow = name !== "SimpleKMeans";
  return {
    title: `${spec}, ${table}`,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const path = await file(tables);
      return {
        mlee: { command: mlee("cluster", path, "-C", spec), result },
        peers: [{ name: "Weka", command: weka(`clusterers.${name}`, ...flags, "-t", path), result, slow }],
      };
    },
  };
}

function onTable(table: Parameters<Tables["table"]>[0], spec: string, result: Contender["result"]): Job {
  return job(table, spec, (tables) => tables.table(table), result);
}

function blobs(rows: number): (tables: Tables) => Promise<string> {
  return (tables) => tables.generated(`blobs${rows}.arff`, { rows, numeric: 10, classes: 5 });
}

/** Weka would need many minutes and gigabytes. */
function largeHierarchy(link: string): Job {
  return {
    title: `hierarchical link=${link}, 10,000 generated rows`,
    contenders: async (tables) => ({
      mlee: {
        command: mlee("cluster", await blobs(10_000)(tables), "-C", `hierarchical k=5 link=${link}`),
        result: FIRST_CLUSTER,
      },
    }),
  };
}

export const clustering: Suite = {
  name: "clustering",
  resultName: "result",
  jobs: [
    onTable("letter", "SimpleKMeans -N 26", SQUARED_ERROR),
    job("30,000 generated rows", "SimpleKMeans -N 10", blobs(30_000), SQUARED_ERROR),
    onTable("magic", "EM -N 5", LOG_LIKELIHOOD),
    onTable("vehicle", "EM", LOG_LIKELIHOOD),
    ...["SINGLE", "AVERAGE"].map((link) =>
      job("2,000 generated rows", `HierarchicalClusterer -N 5 -L ${link}`, blobs(2000), FIRST_CLUSTER),
    ),
    ...["average", "centroid"].map(largeHierarchy),
  ],
};
