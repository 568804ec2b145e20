// The kernel that scans text works on a copy of the lines at hand. Readers can take turns, since each can make it anew.
import { defineKernel, type Kernel } from "@mlee/core-data";
import { LF } from "./bytes.ts";
import { KERNEL_BASE64 } from "./scan.generated.ts";

type ScanKernel = Kernel<{
  scanNumbers(start: number, point: number, results: number, maxCount: number): number;
  nextCell(block: number, from: number): number;
  scanBlock(task: number, blocks: number): void;
}>;

export interface TextCopy {
  readonly bytes: Buffer;
  readonly kernel: ScanKernel;
  /** Where free memory starts. */
  readonly top: number;
}

/** Addresses: of a splitter's block, of numbers that were read ahead, and of the copy. */
export const SPLITTER = 2 ** 16;
export const NUMBERS = SPLITTER + 512;
export const MAX_NUMBERS = 64;
export const TEXT = NUMBERS + 16 * MAX_NUMBERS;

const scanKernel: (user: string) => ScanKernel = defineKernel(KERNEL_BASE64);
let latest: TextCopy | undefined;

/** It stays the same object until other bytes are copied. Bytes must not change once they have been given. */
export function copyOf(bytes: Buffer): TextCopy {
  if (latest?.bytes === bytes) return latest;
  const kernel = scanKernel("reading a text file");
  kernel.top = TEXT;
  const copy = kernel.array(Uint8Array, bytes.length + 1);
  copy.set(bytes);
  copy[bytes.length] = LF;
  latest = { bytes, kernel, top: kernel.top };
  return latest;
}
