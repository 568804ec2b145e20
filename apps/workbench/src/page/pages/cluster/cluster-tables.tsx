import type { ClassesToClusters, ClusterEvaluation } from "@mlee/clusterers";
import type { ReactNode } from "react";
import { count, fixed, percent } from "../../../shared/format.ts";
import { Bar } from "../../components/bar.tsx";
import { classColour } from "../../components/class-colours.tsx";
import { type Column, PagedTable } from "../../components/table.tsx";

const MAX_COLUMNS = 60;

export function SizesTable({ evaluation }: { evaluation: Omit<ClusterEvaluation, "assignments"> }): ReactNode {
  const { sizes, silhouette, classes } = evaluation;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const most = sizes.reduce((a, b) => Math.max(a, b), 0);
  const name = (_: number, cluster: number): ReactNode => (
    <span className="row">
      <span className="swatch" style={{ background: classColour(cluster) }} />
      {cluster}
    </span>
  );
  const columns: (Column<number> | false)[] = [
    { title: "Cluster", cell: name },
    { title: "Rows", numeric: true, cell: (size) => count(size) },
    { title: "Share", numeric: true, cell: (size) => percent(size / total) },
    { title: "", cell: (size, cluster) => <Bar value={size} most={most} colour={classColour(cluster)} /> },
    silhouette !== undefined && {
      title: "Silhouette",
      numeric: true,
      cell: (_, at) => fixed(silhouette.byCluster[at] ?? NaN),
    },
    classes !== undefined && { title: "Class", cell: (_, at) => <bdi>{classes.clusterClasses[at] ?? "–"}</bdi> },
  ];
  return <PagedTable label="Clusters" columns={columns} rows={sizes} />;
}

export function ClassesTable({ comparison }: { comparison: ClassesToClusters }): ReactNode {
  const { target, classes, counts, clusterClasses } = comparison;
  const ofClusters = clusterClasses.slice(0, MAX_COLUMNS).map(
    (matched, cluster): Column<string> => ({
      title: clusterClasses.length > 8 ? `${cluster}` : `Cluster ${cluster}`,
      numeric: true,
      cell(label, code): ReactNode {
        const rows = counts[code][cluster];
        return <span className={label === matched ? "matched" : rows === 0 ? "hint" : undefined}>{count(rows)}</span>;
      },
    }),
  );
  const columns: Column<string>[] = [{ title: target, cell: (label) => <bdi>{label}</bdi> }, ...ofClusters];
  return (
    <div className="classes-to-clusters stack">
      <PagedTable label="Classes to clusters" columns={columns} rows={classes} />
      <p className="hint">
        Each class is matched with at most one cluster, which is marked. All other rows count as incorrect.
        {clusterClasses.length > MAX_COLUMNS && ` These are the first ${MAX_COLUMNS} clusters.`}
      </p>
    </div>
  );
}
