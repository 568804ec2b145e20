// Compiles an AssemblyScript kernel and writes it as a module of bytes, so that there is no file to find at run time.
//   build-kernel.js ENTRY OUTPUT
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import asc from "assemblyscript/asc";

const [entry, output] = process.argv.slice(2);
const flags = [
  "-O3 --runtime stub --noAssert --use abort= --enable simd,threads",
  "--importMemory --sharedMemory --maximumMemory 65536 --zeroFilledMemory",
  // The warning is of vectors that cross to JavaScript, but it is also given for those that only cross between files.
  "--disableWarning 112",
].flatMap((words) => words.split(" "));
let binary;
const { error } = await asc.main([entry, "--outFile", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw error;

const source = `// Generated from ${entry} by the build.
export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";
`;
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, source);
