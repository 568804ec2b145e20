// Loads the chunks of the bundle. Compiling them takes longer than many an experiment, and each thread must do it, so
// the build saves V8's compiled code beside them. V8 refuses the code of another of its versions, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

interface Chunk {
  readonly script: Script;
  readonly module: { exports: unknown };
}

const chunks = new Map<string, Chunk>();

function requireFromChunk(specifier: string): unknown {
  return specifier.startsWith("./") ? loadChunk(join(__dirname, specifier)) : require(specifier);
}

/** A script made from saved code cannot `import()`, so the build has the chunks call this in its place. */
function importModule(specifier: string, options?: ImportCallOptions): Promise<unknown> {
  return import(specifier, options);
}

function loadChunk(file: string): unknown {
  const loaded = chunks.get(file);
  if (loaded !== undefined) return loaded.module.exports;
  const cachedData = existsSync(`${file}.cache`) ? readFileSync(`${file}.cache`) : undefined;
  const parameters = "exports, require, module, __filename, __dirname, __importModule";
  const script = new Script(`(function (${parameters}) {${readFileSync(file, "utf8")}\n})`, {
    filename: file,
    cachedData,
  });
  const module = { exports: {} };
  chunks.set(file, { script, module });
  script.runInThisContext()(module.exports, requireFromChunk, module, file, __dirname, importModule);
  return module.exports;
}

/** The exports of one of the bundle's entries. */
export function loadEntry(name: string): unknown {
  return loadChunk(join(__dirname, `${name}.entry.js`));
}

/** For the build. Saves the code of the chunks loaded so far, with each of their functions that has run. */
export function saveCompiledCode(): void {
  for (const [file, { script }] of chunks) writeFileSync(`${file}.cache`, script.createCachedData());
}
