// Each thread must compile all built-in algorithms, which takes longer than many experiments. So the build saves V8's
// compiled code beside the script. V8 refuses the code of another of its versions, and then compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

export interface LoadedScript {
  readonly exports: Readonly<Record<string, unknown>>;
  saveCache(): void;
}

/** Runs a CommonJS file that requires nothing. */
export function loadScript(file: string): LoadedScript {
  const cacheFile = `${file}.cache`;
  const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
  const script = new Script(`(function (exports) {${readFileSync(file, "utf8")}\n})`, { filename: file, cachedData });
  const exports = {};
  script.runInThisContext()(exports);
  return { exports, saveCache: () => writeFileSync(cacheFile, script.createCachedData()) };
}
