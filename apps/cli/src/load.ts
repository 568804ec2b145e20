// Loads the chunks of the bundle. Compiling them takes longer than many an experiment, and each thread must do it, so
// the build saves V8's compiled code beside them. Any other Node than the one that built them compiles as usual.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

interface Chunk {
  readonly script: Script;
  readonly module: { exports: unknown };
}

const chunks = new Map<string, Chunk>();

/**
 * V8 checks only its own version and flags, and may crash on code from another build of Node or another processor.
 * The size of the program tells apart builds of one version, such as a distribution's and the official one.
 */
function folderOfThisNode(): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return join(__dirname, "compiled", `${process.version}-${process.platform}-${process.arch}-${size}`);
}

const compiledFolder = folderOfThisNode();

function compiledFileOf(name: string): string {
  return join(compiledFolder, `${name}.cache`);
}

/** Many chunks import these and few runs use them. Each takes Node over a millisecond to load. */
const LOADED_ON_USE = ["node:child_process", "node:module"];

function requireFromChunk(specifier: string): unknown {
  if (LOADED_ON_USE.includes(specifier)) return new Proxy({}, { get: (_, name) => require(specifier)[name] });
  return specifier.startsWith("./") ? loadChunk(specifier.slice("./".length)) : require(specifier);
}

/** A script made from saved code cannot `import()`, so the build has the chunks call this in its place. */
function importModule(specifier: string, options?: ImportCallOptions): Promise<unknown> {
  return import(specifier, options);
}

function loadChunk(name: string): unknown {
  const loaded = chunks.get(name);
  if (loaded !== undefined) return loaded.module.exports;
  const [file, compiled] = [join(__dirname, name), compiledFileOf(name)];
  const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined;
  const parameters = "exports, require, module, __filename, __dirname, __importModule";
  const script = new Script(`(function (${parameters}) {${readFileSync(file, "utf8")}\n})`, {
    // Saved code keeps this name, so it must not be a path of the machine that built it.
    filename: `@mlee/cli/dist/${name}`,
    cachedData,
  });
  const module = { exports: {} };
  chunks.set(name, { script, module });
  script.runInThisContext()(module.exports, requireFromChunk, module, file, __dirname, importModule);
  return module.exports;
}

/** The exports of one of the bundle's entries. */
export function loadEntry(name: string): unknown {
  return loadChunk(`${name}.entry.js`);
}

/** For the build. Saves the code of the chunks loaded so far, with each of their functions that has run. */
export function saveCompiledCode(): void {
  mkdirSync(compiledFolder, { recursive: true });
  for (const [name, { script }] of chunks) writeFileSync(compiledFileOf(name), script.createCachedData());
}
