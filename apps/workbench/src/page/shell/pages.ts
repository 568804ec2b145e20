import type { ComponentType } from "react";
import type { TableSummary } from "../../shared/state.ts";
import { AssociatePage } from "../pages/associate/associate-page.tsx";
import { ClassifyPage } from "../pages/classify/classify-page.tsx";
import { ClusterPage } from "../pages/cluster/cluster-page.tsx";
import { DataPage } from "../pages/data/data-page.tsx";
import { Welcome } from "../pages/data/open-panel.tsx";
import { ExperimentPage } from "../pages/experiment/experiment-page.tsx";
import { SelectPage } from "../pages/select/select-page.tsx";
import { VisualisePage } from "../pages/visualise/visualise-page.tsx";

export interface Page {
  /** In the address, and the `page` of its jobs. */
  readonly name: string;
  readonly title: string;
  readonly withTable: ComponentType<{ table: TableSummary }>;
  /** What is shown while no table is open. By default, a request to open one. */
  readonly withoutTable?: ComponentType;
}

/** In the order of the navigation. */
export const PAGES: readonly Page[] = [
  { name: "data", title: "Data", withTable: DataPage, withoutTable: Welcome },
  { name: "classify", title: "Classify", withTable: ClassifyPage },
  { name: "cluster", title: "Cluster", withTable: ClusterPage },
  { name: "associate", title: "Associate", withTable: AssociatePage },
  { name: "select", title: "Select attributes", withTable: SelectPage },
  { name: "visualise", title: "Visualise", withTable: VisualisePage },
  { name: "experiment", title: "Experiment", withTable: ExperimentPage, withoutTable: ExperimentPage },
];
