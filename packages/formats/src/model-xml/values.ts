// The values of the elements that hold no other elements.

import { type StoredToken, TYPED_ARRAYS, type TypedArray, type TypedArrayName } from "@mlee/core-data/storing";
import { quote } from "@mlee/core-data/text";
import { readNumber, readText } from "./spelling.ts";

/** Throws the reader's error, which says where. */
export type Refuse = (problem: string) => never;

function readTypedArray(name: TypedArrayName, text: string, refuse: Refuse): TypedArray {
  const words = text.match(/\S+/g) ?? [];
  const array = new TYPED_ARRAYS[name](words.length);
  const readBigInt = (word: string): bigint | undefined => (/^-?\d{1,20}$/.test(word) ? BigInt(word) : undefined);
  const read = name.startsWith("Big") ? readBigInt : readNumber;
  for (const [at, word] of words.entries()) {
    const value = read(word);
    if (value !== undefined) array[at] = value;
    if (!Object.is(array[at], value)) refuse(`expected a number that ${name} can hold, found ${quote(word)}`);
  }
  return array;
}

export function isTypedArrayName(tag: string): tag is TypedArrayName {
  return Object.hasOwn(TYPED_ARRAYS, tag);
}

export function readValue(tag: string, text: string, refuse: Refuse): StoredToken {
  if (isTypedArrayName(tag)) return { type: "typed", value: readTypedArray(tag, text, refuse) };
  const word = text.trim();
  switch (tag) {
    case "text":
      return { type: "scalar", value: readText(text) };
    case "number":
      return { type: "scalar", value: readNumber(word) ?? refuse(`expected a number, found ${quote(word)}`) };
    case "boolean":
      if (word !== "true" && word !== "false") refuse(`expected true or false, found ${quote(word)}`);
      return { type: "scalar", value: word === "true" };
    case "null":
    case "undefined":
      if (word !== "") refuse(`expected nothing in <${tag}>, found ${quote(word)}`);
      return { type: "scalar", value: tag === "null" ? null : undefined };
    default:
      return refuse(`there is no element <${tag}>`);
  }
}
