/** The typed arrays that a model file can hold. A type's position here is its code in the binary form. */
export const TYPED_ARRAYS = {
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  Uint8ClampedArray,
  BigInt64Array,
  BigUint64Array,
} as const;

/** The name of a typed array's class. */
export type TypedArrayName = keyof typeof TYPED_ARRAYS;
/** Any of `TYPED_ARRAYS`. */
export type TypedArray = (typeof TYPED_ARRAYS)[TypedArrayName]["prototype"];

export const TYPED_ARRAY_NAMES = Object.keys(TYPED_ARRAYS) as readonly TypedArrayName[];

const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
const NARROWER: readonly TypedArrayName[] = ["Uint8Array", "Int8Array", "Int16Array", "Int32Array", "Float32Array"];

export function isTypedArray(value: object): value is TypedArray {
  return ArrayBuffer.isView(value) && Object.hasOwn(TYPED_ARRAYS, (value as TypedArray)[Symbol.toStringTag]);
}

export function holdsBigInts(name: TypedArrayName): boolean {
  return name.startsWith("Big");
}

/** The same numbers in an array of another type. Both hold big integers, or neither does. */
export function convertArray(array: TypedArray, name: TypedArrayName): TypedArray {
  if (array[Symbol.toStringTag] === name) return array;
  return new (TYPED_ARRAYS[name] as Float64ArrayConstructor)(array as Float64Array);
}

function holdsExactly(name: TypedArrayName, array: TypedArray): boolean {
  const cell = new TYPED_ARRAYS[name](1);
  for (let at = 0; at < array.length; at++) {
    cell[0] = array[at];
    if (!Object.is(cell[0], array[at])) return false;
  }
  return true;
}

/** The array in the first narrower type that loses nothing. Counts and codes shrink up to eightfold. */
export function narrowed(array: TypedArray): TypedArray {
  if (holdsBigInts(array[Symbol.toStringTag])) return array;
  const narrower = NARROWER.filter((name) => TYPED_ARRAYS[name].BYTES_PER_ELEMENT < array.BYTES_PER_ELEMENT);
  const name = narrower.find((candidate) => holdsExactly(candidate, array));
  return name === undefined ? array : convertArray(array, name);
}

function swapOnBigEndian(bytes: Uint8Array, width: number): void {
  if (IS_LITTLE_ENDIAN) return;
  for (let at = 0; at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
}

/** Little-endian. Every NaN gets one bit pattern, so that equal models give equal files on all processors. */
export function bytesOfArray(array: TypedArray): Uint8Array {
  const width = array.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength).slice();
  swapOnBigEndian(bytes, width);
  if (!array[Symbol.toStringTag].startsWith("Float")) return bytes;
  const quietNaN = width === 8 ? [0, 0, 0, 0, 0, 0, 0xf8, 0x7f] : [0, 0, 0xc0, 0x7f];
  for (let at = 0; at < array.length; at++) if (Number.isNaN(array[at])) bytes.set(quietNaN, at * width);
  return bytes;
}

export function arrayOfBytes(stored: Uint8Array, name: TypedArrayName): TypedArray {
  // A copy, which is aligned and does not keep the whole file in memory.
  const bytes = new Uint8Array(stored);
  swapOnBigEndian(bytes, TYPED_ARRAYS[name].BYTES_PER_ELEMENT);
  return new TYPED_ARRAYS[name](bytes.buffer);
}
