// Scans all points for a group of up to 32 queries. src/scan/dense-scanner.ts lays out the memory.
import { FOUND, isNear, MAXIMUM, Points, QUERY_HEAD } from "./measure";
import { addBounds, buildTables, FULL_SCALE, LINE } from "./tables";

export { nextWithin } from "./measure";
export { addBounds, buildTables, encode } from "./tables";

/** The first block is short, since the limits that it leaves set the scale of the tables. */
const MIN_BLOCK: usize = 128;
const MAX_BLOCK: usize = 2048;
const MAX_POINTS_PER_CALL: usize = 32768;
/** Tables are built again once a limit has shrunk by this factor. Those for a maximum know only their own limit. */
const MAX_SHRINKING = 8.0;
const MAX_SHRINKING_OF_MAXIMUM = 1.2;
/** A query's slot, a point's position, and their reduced distance. */
const RECORD: usize = 16;

@unmanaged
class Group {
  position: usize;
  hitCount: usize;
  /** A call ends with this many hits, so that the caller can lower the limits. */
  quota: usize;
  /** Their records. */
  hits: usize;
  points: Points;
  queries: usize;
  size: usize;
  /** A line of the limits in the tables' scale, a line for each point of the block, and the tables. */
  lines: usize;
  blockStart: usize;
  blockEnd: usize;
  hasTables: bool;
}

function queryOf(group: Group, slot: usize): usize {
  return group.queries + slot * (QUERY_HEAD + 3 * group.points.pointBytes + 4 * group.points.coarseBytes);
}

function scaleFor(query: usize): f64 {
  return <f64>FULL_SCALE / max(load<f64>(query), 1e-300);
}

function startBlock(group: Group): void {
  const points = group.points;
  const tables = group.lines + (1 + MAX_BLOCK) * LINE;
  const factor = points.order === MAXIMUM ? MAX_SHRINKING_OF_MAXIMUM : MAX_SHRINKING;
  let isStale = false;
  for (let slot: usize = 0; slot < group.size; slot++) {
    if (scaleFor(queryOf(group, slot)) > factor * load<f64>(queryOf(group, slot), 8)) isStale = true;
  }
  if (isStale) {
    for (let slot: usize = 0; slot < group.size; slot++)
      store<f64>(queryOf(group, slot), scaleFor(queryOf(group, slot)), 8);
    buildTables(points, group.queries, queryOf(group, 1) - group.queries, group.size, tables);
    group.hasTables = true;
  }
  group.blockStart = group.position;
  group.blockEnd = min(points.count, group.position + min(MAX_BLOCK, max(MIN_BLOCK, group.position)));
  memory.fill(group.lines + LINE, 0, (group.blockEnd - group.position) * LINE);
  if (group.hasTables) addBounds(points, group.position, group.blockEnd, tables, group.lines + LINE);
}

/** A bit for each of 16 bounds that is within its limit. */
function passing(bounds: usize, limits: usize): u32 {
  const low = i16x8.le_u(v128.load(bounds), v128.load(limits));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.le_u(v128.load(bounds, 16), v128.load(limits, 16))));
}

function measure(group: Group, slot: usize, position: usize): void {
  const query = queryOf(group, slot);
  if (!isNear(group.points, query, position)) return;
  const record = group.hits + RECORD * group.hitCount++;
  store<usize>(record, slot);
  store<usize>(record, position, 4);
  store<f64>(record, load<f64>(query + FOUND), 8);
}

/** Takes the pairs that the bounds leave, up to the end of the block or the quota. */
function findHits(group: Group): void {
  const limits = group.lines;
  for (let slot: usize = 0; slot < group.size; slot++) {
    store<u16>(limits + 2 * slot, <u32>(load<f64>(queryOf(group, slot)) * load<f64>(queryOf(group, slot), 8)) + 1);
  }
  for (; group.position < group.blockEnd && group.hitCount < group.quota; group.position++) {
    const position = group.position;
    const bounds = limits + (1 + position - group.blockStart) * LINE;
    const near = inline.always(passing(bounds, limits)) | (inline.always(passing(bounds + 32, limits + 32)) << 16);
    for (let slots = near & (u32.MAX_VALUE >> (32 - <u32>group.size)); slots !== 0; slots &= slots - 1) {
      measure(group, <usize>ctz(slots), position);
    }
  }
}

/** Goes on with one of the groups, which lie a line apart. */
export function scanGroup(task: usize, groups: usize): void {
  const group = changetype<Group>(groups + task * LINE);
  const end = min(group.points.count, group.position + MAX_POINTS_PER_CALL);
  group.hitCount = 0;
  while (group.position < end && group.hitCount < group.quota) {
    if (group.position === group.blockEnd) startBlock(group);
    findHits(group);
  }
}
