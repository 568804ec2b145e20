import { algorithmOperations } from "./algorithms.ts";
import { associateOperations } from "./associate/index.ts";
import { classifyOperations } from "./classify/index.ts";
import { clusterOperations } from "./cluster/index.ts";
import { dataOperations } from "./data/index.ts";
import { experimentOperations } from "./experiment/index.ts";
import { fileOperations } from "./files.ts";
import { selectOperations } from "./select/index.ts";
import { visualiseOperations } from "./visualise/index.ts";

/** Every operation by its name. The page takes its types from here. */
export const operations = {
  ...algorithmOperations,
  ...fileOperations,
  ...dataOperations,
  ...classifyOperations,
  ...clusterOperations,
  ...associateOperations,
  ...selectOperations,
  ...visualiseOperations,
  ...experimentOperations,
};
