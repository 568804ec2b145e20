// The process that the reading jobs time: it loads a file and prints its number of rows.
import { readDataset } from "@mlee/formats";

console.log((await readDataset(process.argv[2])).rowCount);
