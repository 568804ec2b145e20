// Telling formats by how their content starts.
import type { Head } from "./format.ts";

const PAIRED_LINE = /^\s*[+-]?[\d.]+(?:e[+-]?\d+)?[ \t]+(?:\d+|qid|cost):[^\s:,;]+(?:\s|$)/i;

/** Whether most of the first lines are a number followed by a pair such as `3:0.5`. */
export function hasIndexedPairs({ text }: Head): boolean {
  const lines = text.split(/[\r\n]+/, 100).filter((line) => !/^\s*(#|[+-]?[\d.]*\s*$)/.test(line));
  return lines.filter((line) => PAIRED_LINE.test(line)).length > lines.length / 2;
}

export function startsWith({ bytes }: Head, signature: string): boolean {
  return [...signature].every((character, at) => bytes[at] === character.charCodeAt(0));
}

export function isPlainJson({ text }: Head): boolean {
  return /^\s*\{(?:\s*"(?:relation|target)"\s*:\s*(?:"(?:[^"\\]|\\.)*"|\w+)\s*,)+\s*"attributes"\s*:\s*\[/.test(text);
}

export function isWekaJson({ text }: Head): boolean {
  return /^\s*\{\s*"header"\s*:\s*\{\s*"(?:relation|attributes)"/.test(text);
}

/** An object on a line of its own, and then another. */
export function isJsonLines({ text }: Head): boolean {
  return /^\s*\{\s*".*\}[ \t]*[\r\n]\s*\{/.test(text);
}

export function isOtherJson(head: Head): boolean {
  const isJson = /^\s*(?:\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:|^\s*\[\s*\[\s*["\d-]/.test(head.text);
  return isJson && !isPlainJson(head) && !isWekaJson(head) && !isJsonLines(head);
}
