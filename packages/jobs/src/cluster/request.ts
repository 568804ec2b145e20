import { z } from "zod";
import { keepField } from "../models/request.ts";
import { optional, text, toggle } from "../request/field.ts";
import type { Checked, Given } from "../request/kind.ts";
import {
  data,
  dataField,
  filtersField,
  jobsField,
  readingFields,
  seedField,
  setupFields,
  shareOfRows,
  taskFields,
  writingFields,
} from "../request/shared.ts";

const output = { file: "output" } as const;

const fields = {
  data: dataField("<data>", 'a file, a C4.5 stem, a URL, or "-" for standard input'),
  target: optional(
    "--target <name>",
    text,
    "classes that are not clustered by, but compared with the clusters (default: none)",
  ),
  ignore: taskFields.ignore,
  filters: filtersField("a filter to fit before the clusterer (repeatable)"),
  clusterer: optional(
    "-C, --clusterer <spec>",
    text,
    'as in "kmeans k=3" or em; "mlee list clusterers" shows them all',
    { names: "clusterer" },
  ),
  model: optional("-m, --model <file>", text, "assign the rows by a saved model, in place of fitting one", {
    excludes: ["clusterer", "filters", "test", "holdout", "cv", "output", "ignore"],
    file: "input",
  }),
  test: optional("--test <file>", data, "evaluate on this table too", { file: "input" }),
  holdout: optional(
    "--holdout <fraction>",
    shareOfRows,
    "keep this share of the rows out of the fitting, and evaluate on it",
    { excludes: ["test"] },
  ),
  cv: optional("--cv <folds>", z.int().min(2), "cross-validate the log-likelihood, for em"),
  silhouetteRows: optional(
    "--silhouette-rows <count>",
    z.int().min(0),
    "the maximum number of rows that the silhouette compares (default: 1000)",
  ),
  output: optional("-o, --output <model>", text, "save the model; as XML if the name ends in .xml", output),
  assignments: optional(
    "--assignments <file>",
    text,
    'write each row\'s cluster as a table; "-" prints it as CSV in place of the report',
    { ...output, isTable: true },
  ),
  memberships: optional("--memberships", toggle, "add a column p_CLUSTER for each cluster to that table"),
  keep: keepField,
  formulaGuard: writingFields.formulaGuard,
  newick: optional("--newick <file>", text, "write the whole tree of hierarchical in Newick's notation", output),
  graph: optional(
    "--graph <file>",
    text,
    "write the tree of hierarchical or cobweb in Graphviz's DOT language",
    output,
  ),
  seed: seedField("the seed of all random choices"),
  jobs: jobsField,
  ...setupFields,
  ...readingFields,
};

/** Finds groups of similar rows, and evaluates them. */
export const clusterRequest = { kind: "cluster", command: "cluster", fields };
/** What `findClusters` takes. */
export type ClusterRequest = Given<typeof fields>;
export type CheckedCluster = Checked<typeof fields>;
