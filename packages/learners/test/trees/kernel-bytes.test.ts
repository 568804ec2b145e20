import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { expect, test } from "vitest";

// After a change to the kernel, run this file with `npx vitest run --update` to write bytes.ts anew.
test("bytes.ts is what the kernel's source compiles to", { timeout: 120_000 }, async () => {
  const folder = new URL("../../src/trees/kernel/assembly/", import.meta.url);
  const flags = ["-O3", "--runtime", "stub", "--noAssert", "--use", "abort="];
  let binary = new Uint8Array();
  const { error, stderr } = await asc.main(["index.ts", "--outFile", "kernel.wasm", ...flags], {
    readFile: (name) =>
      /^\w+\.ts$/.test(name) ? readFileSync(new URL(name.replace(/ts$/, "as"), folder), "utf8") : null,
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  expect(error, stderr.toString()).toBeNull();
  const source = `// Compiled from assembly/ by test/trees/kernel-bytes.test.ts, which fails if this is out of date.
export const KERNEL_BASE64: string =
  "${Buffer.from(binary).toString("base64")}";
`;
  await expect(source).toMatchFileSnapshot("../../src/trees/kernel/bytes.ts");
});
