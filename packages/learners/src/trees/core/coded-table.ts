// Training data as trees read it: every input as a small whole number per row, so that no node compares floats.
import {
  classesOf,
  codesOf,
  columnLength,
  type Dataset,
  gatherCodes,
  inputsOf,
  labelsOf,
  MISSING_CODE,
  numbersOf,
  ranksOf,
  ranksOfNumbers,
  sparseColumnOf,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";

/** An attribute that a tree may test. Its codes are label positions or ranks, or `MISSING_CODE`. */
export interface Input {
  /** Its position among the inputs, and in the data set. */
  readonly number: number;
  readonly attribute: number;
  readonly nominal: boolean;
  readonly codeCount: number;
  /** The value of each rank. It may hold values of hidden rows: read it only at codes that occur. */
  readonly distinct: Float64Array;
  readonly hasMissing: boolean;
  /** A code per stored row, or if sparse per listed row. Read it through `CodedTable.codesOf`. */
  readonly codes: Int32Array;
  /** The stored row of each row, unless they are the same. A fold thus shares the table's codes. */
  readonly view: Int32Array | undefined;
  /** For a sparse attribute: the rows that are listed, and the code of all others. */
  readonly sparse: { readonly rows: Int32Array; readonly zeroCode: number } | undefined;
}

const NO_NUMBERS = new Float64Array(0);

/** Of a smaller share of the stored rows, the codes are gathered. */
const MIN_VIEWED_SHARE = 0.25;
const storesMissing = new WeakMap<Int32Array, boolean>();

function encode(
  data: Dataset,
  attribute: number,
  nominal: boolean,
): Pick<Input, "codes" | "view" | "distinct" | "sparse"> {
  const column = data.columns[attribute];
  if (column.kind !== "sparse") {
    const view = data.rowCount >= MIN_VIEWED_SHARE * columnLength(column) ? data.view : undefined;
    const source = view ? { ...data, view: undefined, rowCount: columnLength(column) } : data;
    const { codes, distinct } = nominal
      ? { codes: codesOf(source, attribute), distinct: NO_NUMBERS }
      : ranksOf(source, attribute);
    return { codes, view, distinct, sparse: undefined };
  }
  const { rows, values } = sparseColumnOf(data, attribute);
  if (nominal) {
    const codes = Int32Array.from(values, (value) => (Number.isNaN(value) ? MISSING_CODE : value));
    return { codes, view: undefined, distinct: NO_NUMBERS, sparse: { rows, zeroCode: 0 } };
  }
  const withZero = new Float64Array(values.length + 1);
  withZero.set(values);
  const { codes, distinct } = ranksOfNumbers(withZero);
  return {
    codes: codes.subarray(0, rows.length),
    view: undefined,
    distinct,
    sparse: { rows, zeroCode: codes[rows.length] },
  };
}

function lacksValues(codes: Int32Array, view: Int32Array | undefined): boolean {
  if (view === undefined) return codes.includes(MISSING_CODE);
  if (!storesMissing.has(codes)) storesMissing.set(codes, codes.includes(MISSING_CODE));
  return storesMissing.get(codes) === true && view.some((row) => codes[row] === MISSING_CODE);
}

/** The missing code comes first. It stops once all others are marked, which is soon where they are few. */
function markCodes(marks: Uint8Array, codes: Int32Array, view: Int32Array | undefined): void {
  marks[0] = 1;
  for (let row = 0, left = marks.length - 1, end = (view ?? codes).length; row < end && left > 0; row++) {
    const at = codes[view === undefined ? row : view[row]] + 1;
    left -= 1 - marks[at];
    marks[at] = 1;
  }
}

function inputOf(data: Dataset, attribute: number, number: number): Input {
  const nominal = data.attributes[attribute].type === "nominal";
  const { codes, view, distinct, sparse } = encode(data, attribute, nominal);
  const codeCount = nominal ? labelsOf(data.attributes[attribute]).length : distinct.length;
  return { number, attribute, nominal, codeCount, distinct, hasMissing: lacksValues(codes, view), codes, view, sparse };
}

export class CodedTable {
  readonly inputs: readonly Input[];
  readonly rowCount: number;
  /** 0 for a numeric target. */
  readonly classCount: number;
  /** A class per row; empty for a numeric target. */
  readonly classes: Int32Array;
  /** A number per row; empty for a nominal target. */
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  /** Of all rows. */
  readonly weight: number;
  /** One sparse input at a time is spread out here, so memory stays in proportion to the entries. */
  private readonly spread: Int32Array;
  private spreadInput: Input["sparse"];
  private readonly occurs: Uint8Array[] = [];
  private readonly gathered: Int32Array[] = [];

  constructor(data: Dataset) {
    this.inputs = inputsOf(data).map((attribute, number) => inputOf(data, attribute, number));
    this.rowCount = data.rowCount;
    this.classCount = classesOf(data).length;
    this.classes = this.classCount > 0 ? codesOf(data, targetIndex(data)) : new Int32Array(0);
    this.targets = this.classCount > 0 ? NO_NUMBERS : numbersOf(data, targetIndex(data));
    this.weights = weightsOf(data);
    this.weight = data.weights?.reduce((sum, weight) => sum + weight, 0) ?? data.rowCount;
    this.spread = new Int32Array(this.inputs.some((input) => input.sparse) ? data.rowCount : 0);
  }

  /** For each code of an input, 1 if a row has it. */
  occurring({ number, codes, view, codeCount, sparse }: Input): Uint8Array {
    if (this.occurs[number] !== undefined) return this.occurs[number];
    const occurs = new Uint8Array(codeCount + 1);
    markCodes(occurs, codes, view);
    if (sparse !== undefined && codes.length < this.rowCount) occurs[sparse.zeroCode + 1] = 1;
    this.occurs[number] = occurs.subarray(1);
    return this.occurs[number];
  }

  /** A code per row. Read-only, and valid until the next call. */
  codesOf({ number, codes, view, sparse }: Input): Int32Array {
    if (sparse === undefined) {
      this.gathered[number] ??= gatherCodes(codes, view);
      return this.gathered[number];
    }
    const { spread, spreadInput: previous } = this;
    if (previous === sparse) return spread;
    const { rows, zeroCode } = sparse;
    if (previous?.zeroCode !== zeroCode) spread.fill(zeroCode);
    else for (let entry = 0; entry < previous.rows.length; entry++) spread[previous.rows[entry]] = zeroCode;
    for (let entry = 0; entry < rows.length; entry++) spread[rows[entry]] = codes[entry];
    this.spreadInput = sparse;
    return spread;
  }
}
