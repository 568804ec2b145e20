// Fits that the kernel does whole. It ranks all stored rows of a table once, and keeps them from fold to fold.
import {
  type Column,
  classesOf,
  codesOf,
  compact,
  type Dataset,
  inputsOf,
  labelsOf,
  MISSING_CODE,
  numbersOf,
  rowNumbers,
  type Schema,
  type StopSignal,
  schemaOf,
  targetIndex,
} from "@mlee/core-data";
import type { Tree } from "../core/tree.ts";
import { FIXED_BYTES, type Host, type Kernel, OUT_OF_ROOM, setHost, treeKernel } from "./instance.ts";

/** Per row: for all but the inputs, with a tree of a leaf per row. Only missing values can take more. */
const WORK_BYTES = 400;
/** Per row: a code, a stretch with that rank, a reach, a bit, and a share of a block. */
const INPUT_BYTES = 9;
/** With more stored rows than this for each training row, ranking them all would cost too much. */
const MAX_STORED_PER_ROW = 4;
const NO_NUMBERS = new Float64Array(0);

/** The schema under which some columns were last put into a kernel. It stands for them as that kernel's owner. */
const owners = new WeakMap<readonly Column[], Schema>();

function storedRowCount(data: Dataset): number {
  const column = data.columns[targetIndex(data)];
  return column.kind === "sparse" ? column.length : column.values.length;
}

/** The tree whose `FlatTree` of assembly/trees/tree.ts is at this address. */
export function readTree({ buffer }: Kernel, address: number): Tree {
  const fields = new Int32Array(buffer, address, 12);
  const [nodeCount, labelCount, tallySize] = fields;
  const wholes = (field: number, count: number): Int32Array => new Int32Array(buffer, fields[field], count).slice();
  const floats = (field: number, count: number): Float64Array => new Float64Array(buffer, fields[field], count).slice();
  return {
    kinds: new Uint8Array(buffer, fields[3], nodeCount).slice(),
    attributes: wholes(4, nodeCount),
    operands: floats(5, nodeCount),
    labels: wholes(6, labelCount),
    childStarts: wholes(7, nodeCount + 1),
    weights: floats(8, nodeCount),
    tallyStarts: wholes(9, nodeCount + 1),
    tallyClasses: wholes(10, tallySize),
    tallyAmounts: floats(11, tallySize),
  };
}

export class ResidentTable {
  readonly attributeCount: number;
  /** Without the view. */
  private readonly stored: Dataset;
  private readonly trainRows: Int32Array;
  private readonly numbers: readonly Float64Array[];

  /** undefined unless the target is nominal and the inputs are dense. */
  static of(train: Dataset): ResidentTable | undefined {
    const isDense = inputsOf(train).every((attribute) => train.columns[attribute].kind !== "sparse");
    if (!isDense || classesOf(train).length === 0) return undefined;
    const stored = storedRowCount(train);
    const viewSuits = train.rowCount <= stored && stored <= MAX_STORED_PER_ROW * train.rowCount;
    return new ResidentTable(viewSuits ? train : compact(train));
  }

  private constructor(train: Dataset) {
    this.attributeCount = train.attributes.length;
    this.stored = { ...train, view: undefined, weights: undefined, rowCount: storedRowCount(train) };
    this.trainRows = train.view ?? rowNumbers(0, train.rowCount);
    this.numbers = train.columns.map((column) => (column.kind === "numbers" ? column.values : NO_NUMBERS));
  }

  /**
   * Calls `work` with a kernel that holds the table and the training rows with these weights, and again with a larger
   * one if that runs out of room. Gives undefined if there is none, or if a tree is too deep for its call stack.
   */
  run<Result>(
    weights: Float64Array | undefined,
    host: Omit<Host, "numbers">,
    work: (kernel: Kernel) => Result,
  ): Result | undefined {
    const { rowCount, attributes } = this.stored;
    const perRow = WORK_BYTES + INPUT_BYTES * attributes.length;
    let kernel = treeKernel(
      FIXED_BYTES + perRow * rowCount + 128 * (attributes.length + classesOf(this.stored).length),
    );
    for (; kernel !== undefined; kernel = treeKernel(2 * kernel.buffer.byteLength)) {
      host.signal.throwIfAborted();
      const { exports, buffer } = kernel;
      try {
        setHost({ numbers: this.numbers, signal: host.signal, random: host.random, estimate: host.estimate });
        this.moveInto(kernel, host.signal);
        new Int32Array(buffer, exports.trainRows.value).set(this.trainRows);
        const staged = new Float64Array(buffer, exports.staged.value);
        if (weights === undefined) staged.fill(1, 0, this.trainRows.length);
        else staged.set(weights);
        return work(kernel);
      } catch (error) {
        kernel.owner = undefined;
        exports.clearHistogram();
        if (error === OUT_OF_ROOM) continue;
        // An abort, whatever its reason, must not pass for a full call stack.
        host.signal.throwIfAborted();
        if (isStackOverflow(error)) return undefined;
        throw error;
      } finally {
        setHost(undefined);
      }
    }
    return undefined;
  }

  private moveInto(kernel: Kernel, signal: StopSignal): void {
    const { stored } = this;
    const owner = owners.get(stored.columns);
    if (owner && owner === kernel.owner && owner.attributes === stored.attributes && owner.target === stored.target)
      return;
    const { exports, buffer } = kernel;
    const inputs = inputsOf(stored);
    exports.layOut(stored.rowCount, classesOf(stored).length, inputs.length, stored.rowCount + 1);
    exports.layOutRanking();
    new Int32Array(buffer, exports.classOfRow.value).set(codesOf(stored, targetIndex(stored)));
    for (const [number, attribute] of inputs.entries()) {
      signal.throwIfAborted();
      const described = stored.attributes[attribute];
      if (described.type === "nominal") {
        const codes = codesOf(stored, attribute);
        const address = exports.addLabels(number, attribute, labelsOf(described).length, codes.includes(MISSING_CODE));
        new Int32Array(buffer, address).set(codes);
      } else {
        new Float64Array(buffer, exports.staged.value).set(numbersOf(stored, attribute));
        exports.addNumbers(number, attribute);
      }
    }
    exports.finishTable();
    const schema = schemaOf(stored);
    owners.set(stored.columns, schema);
    kernel.owner = schema;
  }
}

/** Firefox has a class of its own for it. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error as Error | undefined)?.name === "InternalError";
}
