import { centre } from "./matrices";
import { Variable } from "./variable";

/** The places of one class in a list of rows that is sorted by class. */
export class ClassBlock {
  rank: i32 = 0;
  start: i32 = 0;
  end: i32 = 0;

  get size(): f64 {
    return this.end - this.start;
  }
}

export function classBlocks(target: Variable, sortedRows: Int32Array): ClassBlock[] {
  const blocks: ClassBlock[] = [];
  for (let start = 0, end = 0; start < sortedRows.length; start = end) {
    const rank = target.ranks[sortedRows[start]];
    while (end < sortedRows.length && target.ranks[sortedRows[end]] === rank) end++;
    blocks.push({ rank, start, end });
  }
  return blocks;
}

/** Takes each class's means off its part of the columns, and returns them: a vector per class. */
export function centreClasses(columns: Float64Array[], blocks: ClassBlock[]): Float64Array[] {
  const means: Float64Array[] = [];
  for (let at = 0; at < blocks.length; at++) means.push(centre(columns, blocks[at].start, blocks[at].end));
  return means;
}
