// Compiles assembly/scan.ts and writes it as a module of bytes, so that there is no file to find at run time.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = ["-O3", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noAssert", "--use", "abort="];
let binary;
const { error } = await asc.main(["assembly/scan.ts", "--outFile", "scan.wasm", ...flags], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw error;

const source = `// Generated from assembly/scan.ts by scripts/build-kernel.js.
export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";
`;
writeFileSync("src/scan/kernel.generated.ts", source);
