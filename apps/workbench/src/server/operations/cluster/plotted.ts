import { columnOf, createDataset, type Dataset, shareColumns } from "@mlee/core-data";

/** The table with each row's cluster as its last attribute, under a name that is free. */
export function withClusters(table: Dataset, assignments: ArrayLike<number>, clusterCount: number): Dataset {
  let name = "cluster";
  while (table.attributes.some((attribute) => attribute.name === name)) name += "_found";
  const values = Array.from({ length: clusterCount }, (_, cluster) => `${cluster}`);
  const columns = table.attributes.map((_, index) => columnOf(table, index));
  return shareColumns(
    createDataset({
      relation: table.relation,
      attributes: [...table.attributes, { name, type: "nominal", values }],
      columns: [...columns, { kind: "codes", values: Int32Array.from(assignments) }],
    }),
  );
}
