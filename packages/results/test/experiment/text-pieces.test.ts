import { expect, test } from "vitest";
import { textPieces } from "../../src/experiment/text-pieces.ts";

test("a long text comes whole, in small pieces", () => {
  const lines = Array.from({ length: 20_000 }, (_, at) => `Error 🌲é 0 ${at}: 0.5\n`);
  const pieces = [...textPieces(lines)];
  expect(Buffer.concat(pieces).toString()).toBe(lines.join(""));
  expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(50_000);
});
