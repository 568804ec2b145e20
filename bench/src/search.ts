// The process that the searching jobs time: search.js POINTS QUERIES K. It prints a checksum of the rows it found.
import { withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { euclidean, fastestSearch } from "@mlee/neighbours";
import { withThreads } from "@mlee/runner";

const [pointFile, queryFile, count] = process.argv.slice(2);
const k = Number(count);
const points = withTarget(await readDataset(pointFile), undefined);
const queries = withTarget(await readDataset(queryFile), undefined);
const index = fastestSearch({ distance: euclidean({ normalise: false }) }).fit(points);
const { starts, rows } = withThreads(undefined, () => index.nearest(queries, k));

// Each row's number counts by its rank, so another neighbour or another order changes the sum.
let checksum = 0;
for (let query = 0; query < queries.rowCount; query++) {
  for (let rank = 0; rank < k; rank++) checksum += (rank + 1) * rows[starts[query] + rank];
}
console.log(checksum);
