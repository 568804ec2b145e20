// Training data as trees read it: every input as a small whole number per row, so that no node compares floats.
import {
  classesOf,
  codesOf,
  createDataset,
  type Dataset,
  inputsOf,
  labelsOf,
  MISSING_CODE,
  numbersOf,
  type Ranks,
  ranksOf,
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
  /** A code per row, or if sparse per listed row. Read it through `CodedTable.codesOf`. */
  readonly codes: Int32Array;
  /** For a sparse attribute: the rows that are listed, and the code of all others. */
  readonly sparse: { readonly rows: Int32Array; readonly zeroCode: number } | undefined;
}

const NO_NUMBERS = new Float64Array(0);

/** Ranks of a sparse column's entries, followed by the rank of 0. */
function sparseRanks(entries: Float64Array): Ranks {
  const values = new Float64Array(entries.length + 1);
  values.set(entries);
  const attributes = [{ name: "entries", type: "numeric" }] as const;
  return ranksOf(createDataset({ attributes, columns: [{ kind: "numbers", values }] }), 0);
}

function encode(data: Dataset, attribute: number, nominal: boolean): Pick<Input, "codes" | "distinct" | "sparse"> {
  if (data.columns[attribute].kind !== "sparse") {
    const ranks = nominal ? { codes: codesOf(data, attribute), distinct: NO_NUMBERS } : ranksOf(data, attribute);
    return { ...ranks, sparse: undefined };
  }
  const { rows, values } = sparseColumnOf(data, attribute);
  if (nominal) {
    const codes = Int32Array.from(values, (value) => (Number.isNaN(value) ? MISSING_CODE : value));
    return { codes, distinct: NO_NUMBERS, sparse: { rows, zeroCode: 0 } };
  }
  const { codes, distinct } = sparseRanks(values);
  return { codes: codes.subarray(0, rows.length), distinct, sparse: { rows, zeroCode: codes[rows.length] } };
}

function inputOf(data: Dataset, attribute: number, number: number): Input {
  const nominal = data.attributes[attribute].type === "nominal";
  const { codes, distinct, sparse } = encode(data, attribute, nominal);
  const codeCount = nominal ? labelsOf(data.attributes[attribute]).length : distinct.length;
  return { number, attribute, nominal, codeCount, distinct, hasMissing: codes.includes(MISSING_CODE), codes, sparse };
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

  /** A code per row. Read-only, and valid until the next call. */
  codesOf({ codes, sparse }: Input): Int32Array {
    if (sparse === undefined) return codes;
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
