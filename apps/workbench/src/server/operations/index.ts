import { algorithmOperations } from "./algorithms.ts";
import { classifyOperations } from "./classify/index.ts";
import { dataOperations } from "./data/index.ts";
import { fileOperations } from "./files.ts";

/** Every operation by its name. The page takes its types from here. */
export const operations = {
  ...algorithmOperations,
  ...fileOperations,
  ...dataOperations,
  ...classifyOperations,
};
