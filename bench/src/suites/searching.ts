import { createDataset, createRandom, type Dataset } from "@mlee/core-data";
import { writeDataset } from "@mlee/formats";
import type { Job, Suite } from "../job.ts";
import { library, python } from "../peers.ts";
import type { Tables } from "../tables.ts";

const POINTS = 100_000;
const QUERIES = 10_000;
const NEIGHBOURS = "10";

/** Uniform in the unit cube, to 6 decimals, so that ties, which the two sides might order differently, are most unlikely. */
function uniformPoints(rows: number, dimensions: number): Dataset {
  const random = createRandom(rows);
  const attributes = Array.from({ length: dimensions }, (_, at) => ({ name: `x${at}`, type: "numeric" as const }));
  const columns = attributes.map(() => ({
    kind: "numbers" as const,
    values: Float64Array.from({ length: rows }, () => random.int(1e6) / 1e6),
  }));
  return createDataset({ attributes, columns });
}

function pointFile(tables: Tables, rows: number, dimensions: number): Promise<string> {
  return tables.made(`points${rows}x${dimensions}.csv`, (path) =>
    writeDataset(uniformPoints(tables.rows(rows), dimensions), path),
  );
}

function search(dimensions: number, peerMethod: string): Job {
  const sizes = `${QUERIES.toLocaleString("en")} queries in ${POINTS.toLocaleString("en")} points`;
  return {
    title: `${NEIGHBOURS} nearest, ${sizes}, ${dimensions} dimensions (${peerMethod})`,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const files = [await pointFile(tables, POINTS, dimensions), await pointFile(tables, QUERIES, dimensions)];
      const result = Number.parseFloat;
      return {
        mlee: { command: library("search.js", ...files, NEIGHBOURS), result },
        peers: [
          { name: "scikit-learn", command: python("search.py", ...files, NEIGHBOURS, peerMethod), result, target: 2 },
        ],
      };
    },
  };
}

/** Exact Euclidean search. The peer is scikit-learn's best method for each size. */
export const searching: Suite = {
  name: "searching",
  resultName: "checksum",
  jobs: [search(8, "kd_tree"), search(64, "brute")],
};
