// A coded table's copy in the kernel's memory, for trees that are grown outside it.
import type { CodedTable, Input } from "../core/coded-table.ts";
import { FIXED_BYTES, type Kernel, treeKernel } from "./instance.ts";

/** Below this many values, copying them costs more than the kernel saves. */
const MIN_VALUES = 2000;
const MAX_REACH = 255;

function bitsFor(max: number): number {
  return 32 - Math.clz32(max);
}

/** Fills in how many ranks after each are at most `minGap` above it, and returns the most. */
function measureReaches(distinct: Float64Array, minGap: number, reaches: Uint8Array): number {
  let max = 0;
  for (let rank = 0, last = 0; rank < distinct.length; rank++) {
    if (last < rank) last = rank;
    while (last + 1 < distinct.length && !(distinct[rank] + minGap < distinct[last + 1])) last++;
    reaches[rank] = last - rank;
    if (last - rank > max) max = last - rank;
  }
  return max;
}

function suitsKernel({ nominal, hasMissing, sparse }: Input): boolean {
  return !nominal && !hasMissing && sparse === undefined;
}

export interface KernelNeeds {
  /** n log2 n, for every weight that a node may have. */
  readonly nLogN: Float64Array;
  /** Values that are at most this far apart count as one. */
  readonly minGap: number;
}

export class KernelTable {
  readonly kernel: Kernel;
  /** The inputs that the kernel can search, with the numbers by which it knows them. */
  readonly numbers = new Map<Input, number>();
  /** Views of the kernel's memory, valid after `claim`. */
  rows = new Int32Array(0);
  weights = new Int32Array(0);
  outcome = new Float64Array(0);
  private readonly id = {};
  private readonly table: CodedTable;
  private readonly inputs: readonly Input[];
  private readonly needs: KernelNeeds;
  /** Those that a sort key leaves for a row's weight. */
  private readonly weightBits: number;

  /** undefined if the kernel is not to be had or would not help. */
  static of(table: CodedTable, needs: KernelNeeds): KernelTable | undefined {
    const { rowCount, classCount } = table;
    const inputs = table.inputs.filter(suitsKernel);
    if (classCount === 0 || rowCount * inputs.length < MIN_VALUES) return undefined;
    let bytes = FIXED_BYTES + 8 * needs.nLogN.length + 16 * classCount + 28 * rowCount;
    for (const input of inputs) bytes += 64 + 5 * rowCount + input.codeCount;
    const kernel = treeKernel(bytes);
    return kernel && new KernelTable(kernel, table, inputs, needs);
  }

  private constructor(kernel: Kernel, table: CodedTable, inputs: readonly Input[], needs: KernelNeeds) {
    this.kernel = kernel;
    this.table = table;
    this.inputs = inputs;
    this.needs = needs;
    const maxCodes = inputs.reduce((max, input) => Math.max(max, input.codeCount), 0);
    this.weightBits = 31 - bitsFor(maxCodes) - bitsFor(table.classCount - 1);
    this.claim();
  }

  /** Whether the kernel can take a node with whole weights, given the bits set in any of them, and their sum. */
  takesWeights(usedBits: number, total: number): boolean {
    return bitsFor(usedBits) <= this.weightBits && total < this.needs.nLogN.length;
  }

  /** Puts the table in the kernel's memory, unless it is still there. Returns whether it had to. */
  claim(): boolean {
    const { kernel, table, inputs, needs } = this;
    if (kernel.owner === this.id) return false;
    kernel.owner = this.id;
    const { exports, buffer } = kernel;
    exports.layOut(table.rowCount, table.classCount, inputs.length, needs.nLogN.length);
    new Float64Array(buffer, exports.nLogN.value).set(needs.nLogN);
    new Int32Array(buffer, exports.classOfRow.value).set(table.classes);
    for (const [number, input] of inputs.entries()) {
      new Int32Array(buffer, exports.addRanks(number, input.codeCount)).set(input.codes);
      const reaches = new Uint8Array(buffer, exports.reachesOf(number));
      const maxReach = needs.minGap > 0 ? measureReaches(input.distinct, needs.minGap, reaches) : 0;
      exports.finishRanks(number, maxReach);
      if (maxReach <= MAX_REACH) this.numbers.set(input, number);
    }
    this.rows = new Int32Array(buffer, exports.rows.value, table.rowCount);
    this.weights = new Int32Array(buffer, exports.weights.value, table.rowCount);
    this.outcome = new Float64Array(buffer, 0, 4);
    return true;
  }
}

/** The least whole weight that meets a limit. It is at least 1, and fits the kernel's numbers. */
export function wholeWeight(limit: number): number {
  return Math.min(2 ** 30, Math.max(1, Math.ceil(limit)));
}
