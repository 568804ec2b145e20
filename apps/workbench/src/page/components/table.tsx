import type { ReactNode } from "react";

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
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
}

/** For up to some hundred rows. `Grid` takes any number. */
export function Table<Row>({ label, columns, rows }: TableProps<Row>): ReactNode {
  const classOf = (column: Column<Row>): string | undefined => (column.numeric ? "numeric" : undefined);
  return (
    <div className="table-frame">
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
