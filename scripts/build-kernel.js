// Compiles an AssemblyScript kernel and writes it as a module of bytes, so that there is no file to find at run time.
//   build-kernel.js ENTRY OUTPUT
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const [entry, output] = process.argv.slice(2);
const sharedMemory = ["--importMemory", "--sharedMemory", "--maximumMemory", "65536", "--zeroFilledMemory"];
const flags = [
  "-O3",
  "--runtime",
  "stub",
  "--noAssert",
  "--use",
  "abort=",
  "--enable",
  "simd,threads",
  ...sharedMemory,
];
// The warning is of vectors that cross to JavaScript, but it is also given for those that only cross between files.
flags.push("--disableWarning", "112");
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
writeFileSync(output, source);
