import { type ReactNode, useEffect } from "react";
import { count } from "../../shared/format.ts";
import type { TableSummary } from "../../shared/state.ts";
import { Button } from "../components/button.tsx";
import { EmptyState } from "../components/layout.tsx";
import { ProblemNote } from "../components/messages.tsx";
import { DropZone } from "../pages/data/drop-zone.tsx";
import { useServer } from "../server/store.ts";
import { PageBoundary } from "./page-boundary.tsx";
import { PAGES, type Page } from "./pages.ts";
import { goTo, useRoute } from "./route.ts";
import { ThemeSwitch } from "./theme-switch.tsx";

function Content({ page, table }: { page: Page; table: TableSummary | undefined }): ReactNode {
  if (table !== undefined) return <page.withTable table={table} />;
  if (page.withoutTable !== undefined) return <page.withoutTable />;
  return (
    <EmptyState
      title="No table is open"
      action={
        <Button primary onClick={() => goTo("data")}>
          Open a table
        </Button>
      }
    >
      This page works on the table of the Data page.
    </EmptyState>
  );
}

export function App(): ReactNode {
  const { state, table, lostContact } = useServer();
  const route = useRoute();
  const page = PAGES.find(({ name }) => name === route) ?? PAGES[0];
  useEffect(() => {
    document.title = [page.title, table?.name, "mlee"].filter(Boolean).join(" · ");
  }, [page, table]);
  const isBusy = (name: string): boolean =>
    state?.jobs.some((job) => job.page === name && job.status === "running") ?? false;
  return (
    <div className="app column">
      <header className="top-bar row">
        <span className="brand">mlee</span>
        <nav aria-label="Pages">
          {PAGES.map(({ name, title }) => (
            <a key={name} href={`#${name}`} aria-current={name === page.name ? "page" : undefined}>
              {title}
              {isBusy(name) && <span className="busy-dot" title="Working" />}
            </a>
          ))}
        </nav>
        {table !== undefined && (
          <p className="open-table hint clipped">
            <strong>{table.name}</strong> {count(table.rowCount, "row")} · {count(table.attributes.length, "attribute")}{" "}
            · target <bdi>{table.attributes[table.target].name}</bdi>
          </p>
        )}
        <ThemeSwitch />
      </header>
      <ProblemNote problem={lostContact} />
      <DropZone />
      <main className="column">
        <h1 className="unseen">{page.title}</h1>
        <PageBoundary key={page.name}>{state !== undefined && <Content page={page} table={table} />}</PageBoundary>
      </main>
    </div>
  );
}
