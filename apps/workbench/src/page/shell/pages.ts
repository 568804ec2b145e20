import type { ComponentType } from "react";
import type { TableSummary } from "../../shared/state.ts";
import { ClassifyPage } from "../pages/classify/classify-page.tsx";
import { DataPage } from "../pages/data/data-page.tsx";

interface PageBase {
  /** In the address, and the `page` of its jobs. */
  readonly name: string;
  readonly title: string;
}

/** A page given as `withTable` is shown only while a table is open. */
export type Page = PageBase &
  ({ readonly component: ComponentType } | { readonly withTable: ComponentType<{ table: TableSummary }> });

/** In the order of the navigation. */
export const PAGES: readonly Page[] = [
  { name: "data", title: "Data", component: DataPage },
  { name: "classify", title: "Classify", withTable: ClassifyPage },
];
