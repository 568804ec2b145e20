import type { ReactNode } from "react";
import { count } from "../../../shared/format.ts";
import type { TableSummary } from "../../../shared/state.ts";
import { Command } from "../../components/command.tsx";
import { Table } from "../../components/table.tsx";
import { useQuery } from "../../server/hooks.ts";

export function Steps({ table }: { table: TableSummary }): ReactNode {
  const command = useQuery("data.command", {}).answer;
  return (
    <>
      <Table
        label="Steps"
        rows={table.steps}
        columns={[
          { title: "Step", cell: ({ title }) => title },
          {
            title: "When a learner is tested",
            cell: ({ inFolds, keepsRows }) =>
              inFolds ? (
                <span className="badge accent">
                  {keepsRows ? "refitted in each fold" : "on each fold's training rows only"}
                </span>
              ) : (
                <span className="badge">done once</span>
              ),
          },
          { title: "Rows", numeric: true, cell: ({ rowCount }) => count(rowCount) },
          { title: "Attributes", numeric: true, cell: ({ attributeCount }) => count(attributeCount) },
        ]}
      />
      {command !== undefined && <Command label="This table" text={command} />}
    </>
  );
}
