import { readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { MleeError } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

/** The endings of the files that hold `Name qualifiers: value` lines. */
export type FileKind = "results" | "stats" | "dct";

export const FILE_KINDS: readonly FileKind[] = ["results", "stats", "dct"];

/** The result files that share a folder and a stem. */
export interface ExperimentFiles {
  readonly stem: string;
  readonly folder: string;
  readonly paths: Partial<Record<FileKind, string>>;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function kindOf(path: string): FileKind | undefined {
  const ending = extname(path).slice(1).toLowerCase();
  // macOS leaves a binary `._NAME` beside each file that it copies to another file system.
  return basename(path).startsWith("._") ? undefined : FILE_KINDS.find((kind) => kind === ending);
}

async function expand(path: string): Promise<string[]> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isDirectory()) {
    const entries = readdirSync(path, { withFileTypes: true });
    return entries.filter((entry) => !entry.isDirectory()).map((entry) => join(path, entry.name));
  }
  if (found !== undefined) return [path];
  if (!/[*?{[]/.test(path)) throw new MleeError("input", "there is no such file or folder", { file: path });
  // Windows' shells pass patterns on as they are, and others do so when nothing matches.
  const { glob } = await import("tinyglobby");
  return glob(process.platform === "win32" ? path.replaceAll("\\", "/") : path, { expandDirectories: false });
}

/** The experiments among files, folders and glob patterns, ordered by stem. Other files are passed over. */
export async function findExperiments(
  paths: readonly string[],
  kinds: readonly FileKind[],
): Promise<ExperimentFiles[]> {
  const experiments = new Map<string, ExperimentFiles>();
  for (const given of paths) {
    for (const path of await expand(given)) {
      const kind = kindOf(path);
      if (kind === undefined || !kinds.includes(kind)) continue;
      const stem = basename(path, extname(path));
      const id = resolve(dirname(path), stem);
      const experiment = experiments.get(id) ?? { stem, folder: dirname(path), paths: {} };
      experiment.paths[kind] = path;
      experiments.set(id, experiment);
    }
  }
  if (experiments.size === 0) {
    const endings = kinds.map((kind) => `.${kind}`);
    const problem = `found no ${listOf(endings, "or")} file in ${listOf(paths.map(quote), "or", 3)}`;
    throw new MleeError("input", `${problem}; name the files, or the folder that holds them`);
  }
  return [...experiments.values()].sort((a, b) => compareText(a.stem, b.stem) || compareText(a.folder, b.folder));
}
