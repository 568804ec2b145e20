import { readFileSync } from "node:fs";
import { decodeText } from "@mlee/formats/encoding";
import { checkFormatVersion, parseLines } from "../lines/lines.ts";

/** Lines that were written in one go, on one host. */
export interface Block {
  /** Whether it starts with a `FormatVersion` line, and so replaces the blocks before it. */
  readonly versioned: boolean;
  host: string | undefined;
  start: string | undefined;
  /** Of lines with the same key, the last. */
  readonly values: Map<string, string>;
}

/** What a file says now, after later lines have replaced earlier ones. */
export interface ResultFile {
  readonly values: ReadonlyMap<string, string>;
  /** The blocks behind `values`, in order. */
  readonly blocks: readonly Block[];
}

export function isMissing(text: string): boolean {
  return text === "?" || text === "" || text === "NaN";
}

/**
 * Every block of a file. Ours each start with `FormatVersion`. In other files a block starts where `Host` or `Start`
 * is given anew after some times, and takes over from the block before whichever of the two it does not give.
 */
export function readBlocks(path: string): Block[] {
  const blocks: Block[] = [];
  let block: Block = { versioned: false, host: undefined, start: undefined, values: new Map() };
  let hasTimes = false;
  const begin = (next: Block): void => {
    if (block.values.size > 0) blocks.push(block);
    block = next;
    hasTimes = false;
  };
  for (const [key, value] of parseLines(decodeText(readFileSync(path)))) {
    if (key === "FormatVersion") {
      checkFormatVersion(path, value);
      begin({ versioned: true, host: undefined, start: undefined, values: new Map() });
    } else if (key === "Host" || key === "Start") {
      const fact = key === "Host" ? "host" : "start";
      if (hasTimes && block[fact] !== undefined) begin({ ...block, versioned: false, values: new Map() });
      block[fact] = isMissing(value) ? undefined : value;
    } else if (key.startsWith("#")) {
      continue;
    } else if (!hasTimes) {
      hasTimes = /^\S*time /i.test(key);
    }
    block.values.set(key, value);
  }
  return block.values.size > 0 ? [...blocks, block] : blocks;
}

/** A run with `--again` may measure only some learners. This keeps the lines of the others from an earlier block. */
function withoutReplaced(block: Block, later: readonly Block[]): Block {
  const isStillCurrent = (label: string): boolean =>
    block.values.has(`Spec ${label}`) && !later.some(({ values }) => values.has(`Spec ${label}`));
  return { ...block, values: new Map([...block.values].filter(([key]) => isStillCurrent(key.split(" ")[1]))) };
}

export function readResultFile(path: string): ResultFile {
  const all = readBlocks(path);
  const lastVersioned = all.findLastIndex((block) => block.versioned);
  const blocks = all.map((block, at) => (at < lastVersioned ? withoutReplaced(block, all.slice(at + 1)) : block));
  const values = blocks.length === 1 ? blocks[0].values : new Map(blocks.flatMap((block) => [...block.values]));
  return { values, blocks };
}
