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

/** `signs` is all numbers ORed together, and `sizes` the same of their bits that differ from their sign. */
function wholeType(signs: number, sizes: number): TypedArrayName {
  if (signs >= 0 && sizes < 2 ** 8) return "Uint8Array";
  return sizes < 2 ** 7 ? "Int8Array" : sizes < 2 ** 15 ? "Int16Array" : "Int32Array";
}

/** It goes backwards, as offsets ascend and so are too large at once. */
function narrowestOfInts(values: Int32Array): TypedArrayName {
  let signs = 0;
  let sizes = 0;
  for (let at = values.length - 1; at >= 0 && sizes < 2 ** 15; at--) {
    signs |= values[at];
    sizes |= values[at] ^ (values[at] >> 31);
  }
  return wholeType(signs, sizes);
}

function narrowestType(values: Float64Array): TypedArrayName {
  let signs = 0;
  let sizes = 0;
  for (let at = 0; at < values.length; at++) {
    const whole = values[at] | 0;
    if (whole !== values[at] || (whole === 0 && 1 / values[at] < 0))
      return values.every((value) => Object.is(Math.fround(value), value)) ? "Float32Array" : "Float64Array";
    signs |= whole;
    sizes |= whole ^ (whole >> 31);
  }
  return wholeType(signs, sizes);
}

/** The array in the first narrower type that loses nothing. Counts and codes shrink up to eightfold. */
export function narrowed(array: TypedArray): TypedArray {
  if (holdsBigInts(array[Symbol.toStringTag]) || array.BYTES_PER_ELEMENT === 1) return array;
  const name = array instanceof Int32Array ? narrowestOfInts(array) : narrowestType(array as Float64Array);
  return TYPED_ARRAYS[name].BYTES_PER_ELEMENT < array.BYTES_PER_ELEMENT ? convertArray(array, name) : array;
}

function swapOnBigEndian(bytes: Uint8Array, width: number): void {
  if (IS_LITTLE_ENDIAN) return;
  for (let at = 0; at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
}

/** Little-endian. Every NaN gets one bit pattern, so that equal models give equal files on all processors. Read-only. */
export function bytesOfArray(array: TypedArray): Uint8Array {
  const width = array.BYTES_PER_ELEMENT;
  const own = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  if (IS_LITTLE_ENDIAN && !(array as Float64Array).includes(NaN)) return own;
  const bytes = own.slice();
  swapOnBigEndian(bytes, width);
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
