// The training rows as codes. Here a code is one more than outside, and 0 is a missing value.
import { get, reserveArray, set } from "./memory";

export const MISSING = 0;
const SAMPLED_CODES = 128;

/** An attribute that a tree may test. */
@unmanaged
export class Input {
  /** A row's code is in the bits of `mask`, at `codes + row * stride`. For a sparse input, an i32 for each listed row. */
  codes: usize;
  stride: usize;
  mask: i32;
  /** The highest code. */
  codeCount: i32;
  isNominal: bool;
  /** Where a block has its codes, and whether it is the first of the inputs that share its `stride`. */
  blockCodes: usize;
  startsPanel: bool;
  /** For a sparse input: the rows that are listed, and how many they are. Else `listed` is 0. */
  listed: usize;
  listedCount: i32;
  /** The code of the rows that are not listed, or one that most rows of a dense input have. Else -1. */
  commonCode: i32;
  /** If some values are too close for a threshold between them: an f64 for each rank. Else 0. */
  closeValues: usize;
  /** For random thresholds: an f64 for each rank. */
  values: usize;
}

export let rowCount = 0;
export let inputCount = 0;
let inputs: usize = 0;
/** The sparse input that is spread out in `spread`, or null. */
let spreadInput: Input | null = null;

/** Behind the table's inputs come two more: one whose codes the host sets, and a sparse one spread out. */
export function layOutTable(rows: i32, inputTotal: i32): void {
  rowCount = rows;
  inputCount = inputTotal;
  inputs = reserveArray(inputCount + 2, offsetof<Input>());
  addInput(inputCount, false, 2, reserveArray(rows, 1), 1, 1);
  addInput(inputCount + 1, false, 0, reserveArray(rows, 4), 4, 4);
  spreadInput = null;
}

export function inputAt(number: i32): Input {
  return changetype<Input>(inputs + offsetof<Input>() * number);
}

export function codeAt(codes: usize, stride: usize, mask: i32, row: i32): i32 {
  return load<i32>(codes + stride * row) & mask;
}

/** Its codes take `width` bytes each. */
export function addInput(number: i32, isNominal: bool, codeCount: i32, codes: usize, stride: usize, width: i32): void {
  const input = inputAt(number);
  input.codes = codes;
  input.stride = stride;
  input.mask = -1 >>> (32 - 8 * width);
  input.codeCount = codeCount;
  input.isNominal = isNominal;
  input.listed = 0;
  input.startsPanel = false;
  input.commonCode = -1;
  input.closeValues = 0;
}

/** The code of three quarters of a sample of the rows, by Boyer and Moore's vote; -1 if there is none. */
function commonCodeOf(input: Input, count: i32): i32 {
  const step = 1 + count / SAMPLED_CODES;
  let leader = 0;
  for (let row = 0, lead = 0; row < count; row += step) {
    const code = codeAt(input.codes, input.stride, input.mask, row);
    if (lead === 0) leader = code;
    lead += code === leader ? 1 : -1;
  }
  let surplus = 0;
  for (let row = 0; row < count; row += step)
    surplus += codeAt(input.codes, input.stride, input.mask, row) === leader ? 1 : -3;
  return surplus > 0 ? leader : -1;
}

/** Takes `count` of the host's codes, an i32 each: those at the positions in `view`, unless that is 0. */
export function packCodes(number: i32, from: usize, view: usize, count: i32): void {
  const input = inputAt(number);
  const stride = input.stride,
    others = ~input.mask;
  for (let at = 0, to = input.codes; at < count; at++, to += stride) {
    store<i32>(to, (load<i32>(to) & others) | (get(from, view === 0 ? at : get(view, at)) + 1));
  }
  input.commonCode = commonCodeOf(input, count);
}

export function makeSparse(number: i32, listed: usize, listedCount: i32, zeroCode: i32): void {
  const input = inputAt(number);
  input.listed = listed;
  input.listedCount = listedCount;
  input.commonCode = zeroCode + 1;
}

export function setValues(number: i32, values: usize): void {
  inputAt(number).values = values;
}

export function setCloseValues(number: i32, values: usize): void {
  inputAt(number).closeValues = values;
}

/** An input with a code for every row. One sparse input at a time is spread out, so memory follows the entries. */
export function denseOf(input: Input): Input {
  if (input.listed === 0) return input;
  const dense = inputAt(inputCount + 1);
  const codes = dense.codes;
  const previous = spreadInput;
  if (previous !== null && previous.commonCode === input.commonCode) {
    for (let entry = 0; entry < previous.listedCount; entry++)
      set(codes, get(previous.listed, entry), input.commonCode);
  } else for (let row = 0; row < rowCount; row++) set(codes, row, input.commonCode);
  for (let entry = 0; entry < input.listedCount; entry++) set(codes, get(input.listed, entry), get(input.codes, entry));
  dense.codeCount = input.codeCount;
  spreadInput = input;
  return dense;
}
