import { describe, expect, test } from "vitest";
import { pagePaths, parsePage, readPage } from "../docs/pages.js";
import { asShown, withoutTimes } from "../docs/printed-output.js";
import { runBlocks } from "../docs/run-blocks.js";
import { needs, succeeds } from "../test-needs.js";

const pageOf = (...blocks) => parsePage("page.md", blocks.map((block) => `\`\`\`${block}\n\`\`\``).join("\n\n"));

describe.runIf(needs("a POSIX system with bash", process.platform !== "win32" && succeeds("bash", "-c", ":")))(
  "blocks",
  () => {
    test.each(pagePaths())("those of %s run, and print what it shows", (path) => {
      for (const { block, printed } of runBlocks(readPage(path))) {
        const advice = 'if the new output is right, run "npm run docs"';
        expect(withoutTimes(asShown(printed, block.text)), advice).toBe(withoutTimes(block.text));
      }
    });

    test("they share a folder, and an output has both streams of the block before it", () => {
      const page = pageOf(
        "text file=a/b.txt\nfirst",
        "sh\ncat a/b.txt; echo second >&2; echo third",
        "text output\n...",
      );
      expect(runBlocks(page).map(({ printed }) => printed)).toEqual(["first\nsecond\nthird\n"]);
    });

    test.each([
      ["a command that fails before the last", ["sh\nfalse | cat\ntrue"], /status 1/],
      ["code that throws", ['js\nimport { nothing } from "@mlee/core-data";'], /nothing/],
      ["a block without a language", ["\nmlee run"], /must name one of/],
      ["a block that is not run and does not say why", ["sh not-run\ntrue"], /unknown mark/],
      ["the output of a block that is not run", ['sh not-run="why"\ntrue', "text output\nx"], /follows no block/],
    ])("%s is a fault", (_, blocks, message) => {
      expect(() => runBlocks(pageOf(...blocks))).toThrow(message);
    });
  },
);

test("an elision keeps as many lines on each side as the page shows", () => {
  expect(asShown("a\nb\nc\nd\ne\n", "x\n...\ny\nz")).toBe("a\n...\nd\ne");
  expect(asShown("a\nb\n", "a\n...\nb")).toBe("a\nb");
});

test("only times are set aside", () => {
  const board = (error, time) => `Error  CPU s\n${error}  ${time}\n\nbest: 0.5`;
  expect(withoutTimes(board("0.25", " 0.01"))).toBe(withoutTimes(board("0.25", "12.30")));
  expect(withoutTimes(board("0.25", "0.01"))).toBe("Error  CPU s\n0.25\n\nbest: 0.5");
});
