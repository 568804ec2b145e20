import { type ReactNode, useState } from "react";
import { count } from "../../shared/format.ts";
import { Button } from "./button.tsx";

const PAGE_SIZE = 200;

export interface Column<Row> {
  readonly title: string;
  cell(row: Row, position: number): ReactNode;
  /** Aligns it at the right. */
  readonly numeric?: boolean;
  /** Makes its title a button. The caller sorts the rows. */
  onSort?(): void;
  readonly sorted?: "ascending" | "descending";
}

interface TableProps<Row> {
  readonly label: string;
  /** `false` leaves a column out. */
  readonly columns: readonly (Column<Row> | false)[];
  readonly rows: readonly Row[];
}

/** For up to some hundred rows. `Grid` takes any number. */
export function Table<Row>({ label, columns: given, rows }: TableProps<Row>): ReactNode {
  const columns = given.filter((column) => column !== false);
  const classOf = (column: Column<Row>): string | undefined => (column.numeric ? "numeric" : undefined);
  return (
    <div className="table-frame panel">
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {[...columns.entries()].map(([at, column]) => (
              <th key={at} scope="col" className={classOf(column)} aria-sort={column.sorted}>
                {column.onSort === undefined ? (
                  column.title
                ) : (
                  <button type="button" onClick={column.onSort}>
                    {column.title}
                  </button>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([position, row]) => (
            <tr key={position}>
              {[...columns.entries()].map(([at, column]) => (
                <td key={at} className={classOf(column)}>
                  {column.cell(row, position)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Draws the first rows of a long table, and more on request. */
export function PagedTable<Row>({ rows, ...table }: TableProps<Row>): ReactNode {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return (
    <>
      <Table {...table} rows={rows.slice(0, limit)} />
      {rows.length > limit && (
        <div className="row">
          <Button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</Button>
          <span className="hint">
            These are the first {count(limit)} of {count(rows.length)}.
          </span>
        </div>
      )}
    </>
  );
}
