// The tree engine's kernel, whose exports assembly/trees describes, and how a table gets into it.
import { defineKernel, type Kernel } from "@mlee/core-data";
import { KERNEL_BASE64 } from "../../kernels/trees.generated.ts";
import type { CodedTable, Input } from "./coded-table.ts";

type Structures = "sample" | "choice" | "portions" | "nodes" | "tallies" | "labels";
type Arrays = "rows" | "weights" | "totals" | "classOfColumn" | "gains" | "draws";
type Figures = "capacity" | "drawCount" | "MIN_GAP" | "SPARSENESS";

export interface TreeExports extends Readonly<Record<Structures | Arrays | Figures, { readonly value: number }>> {
  layOutLasting(): void;
  layOut(rowCount: number, inputCount: number, classCount: number, targets: number, isEntropy: boolean): number;
  addInput(input: number, isNominal: boolean, codeCount: number, codes: number, stride: number, width: number): void;
  packCodes(input: number, from: number, view: number, count: number): void;
  makeSparse(input: number, listed: number, listedCount: number, zeroCode: number): void;
  layOutBlock(bytesPerRow: number): void;
  setBlockCodes(input: number, codes: number, startsPanel: boolean): void;
  setCloseValues(input: number, values: number): void;
  setValues(input: number, values: number): void;

  loadRows(): number;
  copyRows(start: number, end: number, share: number, to: number): number;
  divideRows(input: number, cut: number, hasMissing: boolean, start: number, end: number, free: number): void;
  focus(start: number, end: number): void;
  focusOnSides(start: number, end: number, sides: number): void;
  listCellsIn(codes: number, columns: number, weights: number, amounts: number): void;
  listCells(input: number, byRow: boolean): number;

  setLimits(minLeaf: number, minVariance: number, maxDepth: number): void;
  maySplit(depth: number): number;
  choose(gain: number, input: number, low: number, high: number): void;
  consider(input: number): void;
  chooseByGain(): void;
  chooseStump(): void;
  chooseByGainRatio(minLeaf: number, binary: boolean, mdl: boolean, manyLabels: number): void;
  startRandomTree(size: number, cutsAtRandom: boolean): void;
  growRandomTree(wanted: number): number;
}

export type TreeKernel = Kernel<TreeExports>;

export interface SearchSettings {
  /** For classes; the entropy if absent. A numeric target is always judged by squared error. */
  readonly criterion?: "entropy" | "gini";
  /** Whether there is no threshold between values that are very close. */
  readonly mergeClose?: boolean;
  /** How many inputs a node searches; all if absent. */
  readonly inputsPerNode?: number;
  /** Whether a threshold is drawn at random, and not searched for. */
  readonly randomCuts?: boolean;
}

/**
 * Neighbouring inputs lie row by row in panels of this many bytes. Deep in a tree a node's rows are far apart, and the
 * cache line that was fetched for one input then serves the next.
 */
const PANEL_BYTES = 32;
/** The codes of a smaller table stay in the cache, and need no blocks (assembly/trees/block.ts). */
const MIN_BYTES_FOR_BLOCKS = 2 ** 20;

export const treeKernel = defineKernel<TreeExports>(KERNEL_BASE64);

/** The fewest bytes that hold an input's codes, the missing one among them. */
function widthOf({ codeCount }: Input): number {
  return Math.ceil((32 - Math.clz32(codeCount | 1)) / 8);
}

function panelsOf(inputs: readonly Input[]): { members: Input[]; bytes: number }[] {
  const panels = [{ members: [] as Input[], bytes: 0 }];
  for (const input of inputs) {
    if (panels[panels.length - 1].bytes + widthOf(input) > PANEL_BYTES) panels.push({ members: [], bytes: 0 });
    panels[panels.length - 1].members.push(input);
    panels[panels.length - 1].bytes += widthOf(input);
  }
  return panels;
}

function hasCloseValues({ distinct }: Input, gap: number): boolean {
  for (let rank = 1; rank < distinct.length; rank++) if (!(distinct[rank - 1] + gap < distinct[rank])) return true;
  return false;
}

/** Puts a table into a cleared kernel. Returns the sides that `RowStack` describes. */
export function placeTable(kernel: TreeKernel, table: CodedTable, settings: SearchSettings): Uint8Array {
  const { exports } = kernel;
  const { inputs, rowCount, classCount } = table;
  exports.layOutLasting();
  const targets = kernel.copy(classCount > 0 ? table.classes : table.targets);
  const sides = exports.layOut(rowCount, inputs.length, classCount, targets, settings.criterion !== "gini") >>> 0;
  const staged = kernel.array(
    Int32Array,
    inputs.reduce((max, { codes }) => Math.max(max, codes.length), 0),
  );
  const shown = inputs.find(({ view }) => view)?.view;
  const viewAddress = shown ? kernel.copy(shown) : 0;
  const add = ({ number, nominal, codeCount, codes, view }: Input, at: number, stride: number, width: number): void => {
    exports.addInput(number, nominal, codeCount, at, stride, width);
    staged.set(codes);
    exports.packCodes(number, staged.byteOffset, view ? viewAddress : 0, (view ?? codes).length);
  };
  const panels = panelsOf(inputs.filter((input) => input.sparse === undefined));
  const rowBytes = panels.reduce((sum, { bytes }) => sum + bytes, 0);
  // All at once, so that a table that is too large is refused before it is packed.
  let next = kernel.reserve(rowBytes * rowCount);
  // A block copies every panel, which does not pay for a search of a few inputs among many.
  const hasBlocks =
    !settings.randomCuts &&
    rowBytes * rowCount > MIN_BYTES_FOR_BLOCKS &&
    panels.length <= 2 * (settings.inputsPerNode ?? Infinity);
  exports.layOutBlock(hasBlocks ? rowBytes : 0);
  for (const { members, bytes } of panels) {
    const block = hasBlocks ? kernel.reserve((bytes * rowCount) / exports.SPARSENESS.value + PANEL_BYTES) : 0;
    let offset = 0;
    for (const input of members) {
      add(input, next + offset, bytes, widthOf(input));
      exports.setBlockCodes(input.number, block + offset, offset === 0);
      offset += widthOf(input);
    }
    next += bytes * rowCount;
  }
  for (const input of inputs) {
    const { number, codes, sparse } = input;
    if (sparse !== undefined) {
      add(input, kernel.reserve(codes.byteLength), 4, 4);
      exports.makeSparse(number, kernel.copy(sparse.rows), codes.length, sparse.zeroCode);
    }
    if (settings.randomCuts) exports.setValues(number, kernel.copy(input.distinct));
    const isCrowded = settings.mergeClose && hasCloseValues(input, exports.MIN_GAP.value);
    if (isCrowded) exports.setCloseValues(number, kernel.copy(input.distinct));
  }
  return new Uint8Array(kernel.buffer, sides, rowCount);
}
