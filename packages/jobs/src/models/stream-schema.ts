// Choosing the target and the task for a table that is too large to hold.
import {
  type Cell,
  columnFrom,
  compact,
  type Dataset,
  MleeError,
  numbersOf,
  type Schema,
  schemaOf,
  selectRows,
  textsOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import type { Table } from "@mlee/formats";
import { MAX_CODED_CLASSES } from "@mlee/preparation";
import { chooseColumns, type PrepareOptions, prepareData } from "@mlee/runner";

const MAX_CLASSES = 1000;
/** As many as `prepareData` wants to see of each class. */
const ROWS_PER_VALUE = 10;

interface TargetSurvey {
  readonly values: readonly Cell[];
  readonly rowCount: number;
}

const ANY_QUANTITY: TargetSurvey = { values: [0.5, 1.5], rowCount: 2 };

/** The target's distinct values. Only where they are, or may be, undeclared classes is the table read to its end. */
async function surveyTarget(
  table: Table,
  first: Dataset,
  index: number,
  options: PrepareOptions,
): Promise<TargetSurvey> {
  const attribute = first.attributes[index];
  if (attribute.type === "nominal") return { values: attribute.values, rowCount: Infinity };
  const areClasses = options.task === "classification" || attribute.type === "string";
  const mayBeClasses = options.task === undefined && !table.declaresTypes && attribute.type === "numeric";
  if (!areClasses && !mayBeClasses) return ANY_QUANTITY;
  const most = areClasses ? MAX_CLASSES : MAX_CODED_CLASSES;
  const values = new Set<Cell>();
  let rowCount = 0;
  const isSettledBy = (batch: Dataset): boolean => {
    const cells = attribute.type === "string" ? textsOf(batch, index) : numbersOf(batch, index);
    for (const cell of cells) if (cell !== null && !Number.isNaN(cell)) values.add(cell);
    rowCount += batch.rowCount;
    return values.size > most || (!areClasses && ![...values].every(Number.isInteger));
  };
  if (!isSettledBy(first)) {
    rowCount = 0;
    try {
      for await (const batch of table.batches()) if (isSettledBy(batch)) break;
    } catch (cause) {
      if ((cause as MleeError).code !== "usage") throw cause;
      const problem = `the values of the target ${quote(attribute.name)} take a pass of their own, which a stream does not allow`;
      throw new MleeError("usage", `${problem}; give a file, or make it --nominal, or --task regression`, { cause });
    }
  }
  if (areClasses && values.size > most) {
    throw new MleeError(
      "usage",
      `the target ${quote(attribute.name)} has more than ${most} classes; give another --target`,
    );
  }
  return { values: [...values], rowCount };
}

/** The schema that `prepareData` would give the whole table. It is shown the first rows, with every target value. */
export async function streamSchema(table: Table, first: Dataset, options: PrepareOptions): Promise<Schema> {
  const index = chooseColumns(first, options).target;
  // There is nothing to survey, and `prepareData` says why.
  if (first.rowCount === 0 || first.attributes[index].type === "relational") {
    return schemaOf(prepareData(first, options));
  }
  const { values, rowCount } = await surveyTarget(table, first, index, options);
  const length = Math.max(first.rowCount, Math.min(rowCount, ROWS_PER_VALUE * values.length));
  const repeated = Array.from({ length }, (_, row) => row % first.rowCount);
  const rows = compact(selectRows(first, repeated));
  const targets = Array.from({ length }, (_, row) => values[row % values.length]);
  const sample = { ...rows, columns: rows.columns.with(index, columnFrom(first.attributes[index], targets)) };
  const onNote = (message: string): void => options.onNote?.(`in a sample of the rows, ${message}`);
  return schemaOf(prepareData(sample, { ...options, onNote }));
}
