// The values that `tune` tries: `k=1,3,5 weighting=none,inverse` or `cost=0.01..100:log`.

import {
  briefSpec,
  type Learner,
  MleeError,
  type Random,
  reconfigure,
  splitWords,
  unlessMleeError,
} from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";

/** A value for each option that is tuned, as a spec spells it. */
export type Setting = ReadonlyMap<string, string>;

export interface Dimension {
  readonly name: string;
  /** What a grid tries. */
  readonly grid: readonly string[];
  /** What a random search tries. */
  draw(random: Random): string;
}

const RANGE = /^([^,:]+?)\.\.([^,:]+)(:log)?(?::(\d+))?$/;
const DEFAULT_STEPS = 5;
const DIGITS = 4;

function accepts(base: Learner, name: string, text: string): boolean {
  return unlessMleeError(() => reconfigure(base, new Map([[name, text]]))) !== undefined;
}

function rangeDimension(base: Learner, name: string, [text, from, to, log, count]: RegExpExecArray): Dimension {
  const [low, high, steps] = [Number(from), Number(to), Number(count ?? DEFAULT_STEPS)];
  if (!(low < high && high < Infinity && steps >= 2 && steps <= MAX_SETTINGS && (log === undefined || low > 0))) {
    const form = "LOW..HIGH[:log][:STEPS], rising, with at least 2 steps, and above 0 for :log";
    throw new MleeError("usage", `tune: the range of ${name} must be ${form}; got ${quote(text)}`);
  }
  const isWhole = Number.isInteger(low) && Number.isInteger(high) && !accepts(base, name, String(low + 0.5));
  const at = (share: number): string => {
    const value = log === undefined ? low + share * (high - low) : low * pow(high / low, share);
    const rounded = isWhole ? Math.round(value) : Number(value.toPrecision(DIGITS));
    return String(Math.min(high, Math.max(low, rounded)));
  };
  const grid = [...new Set(Array.from({ length: steps }, (_, step) => at(step / (steps - 1))))];
  return { name, grid, draw: (random) => at(random.next()) };
}

export const MAX_SETTINGS = 10_000;

/** Reads a space, and checks that `base` takes each value of its grid. */
export function parseSpace(space: string, base: Learner): Dimension[] {
  const dimensions = splitWords(space).map(({ source }): Dimension => {
    const [, name, values] = /^([\w.]+)=(.+)$/s.exec(source) ?? [];
    if (name === undefined)
      throw new MleeError("usage", `tune: expected OPTION=VALUES in space, as in k=1,3,5, found ${quote(source)}`);
    const range = RANGE.exec(values);
    if (range !== null) return rangeDimension(base, name, range);
    const grid = [...new Set(values.split(","))];
    return { name, grid, draw: (random) => grid[random.int(grid.length)] };
  });
  const names = dimensions.map(({ name }) => name);
  if (names.length === 0 || new Set(names).size < names.length) {
    throw new MleeError("usage", `tune: space must name each option to tune once, got ${quote(space)}`);
  }
  const first = new Map(dimensions.map(({ name, grid }) => [name, grid[0]]));
  for (const { name, grid } of dimensions)
    for (const value of grid) reconfigure(base, new Map([...first, [name, value]]));
  return dimensions;
}

/** What a learner declares, without the options that it was given. A wrapper adds the space of its base. */
export function declaredSpace(learner: Learner, prefix = ""): string[] {
  const nameOf = ({ source }: { readonly source: string }): string => source.split("=")[0];
  const given = splitWords(briefSpec(learner)).map(nameOf);
  const own = splitWords(learner.definition.space ?? "").filter((word) => !given.includes(nameOf(word)));
  const base = learner.definition.options.base?.type === "algorithm" ? (learner.options.base as Learner) : undefined;
  return [...own.map(({ source }) => prefix + source), ...(base ? declaredSpace(base, `${prefix}base.`) : [])];
}

export function gridSize(dimensions: readonly Dimension[]): number {
  return dimensions.reduce((size, { grid }) => size * grid.length, 1);
}

/** Every combination, with the last option changing fastest. */
export function gridSettings(dimensions: readonly Dimension[]): Setting[] {
  return dimensions.reduce<Setting[]>(
    (settings, { name, grid }) =>
      settings.flatMap((setting) => grid.map((value) => new Map([...setting, [name, value]]))),
    [new Map()],
  );
}

export function spellSetting(setting: Iterable<readonly [string, string]>): string {
  return [...setting].map(([name, value]) => `${name}=${value}`).join(" ");
}

/** Up to `trials` settings; one that is drawn twice is tried once. */
export function randomSettings(dimensions: readonly Dimension[], trials: number, random: Random): Setting[] {
  const drawn = Array.from({ length: trials }, () => new Map(dimensions.map(({ name, draw }) => [name, draw(random)])));
  return [...new Map(drawn.map((setting) => [spellSetting(setting), setting])).values()];
}
