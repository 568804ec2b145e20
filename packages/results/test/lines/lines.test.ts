import { expect, test } from "vitest";
import { decodeText } from "../../src/lines/lines.ts";

test("a stray byte changes how its own line is read, and no other", () => {
  const bytes = Buffer.concat([Buffer.from("\uFEFFTarget: größe\nHost: caf"), Buffer.of(0xe9), Buffer.from("\nA: ü")]);
  expect(decodeText(bytes)).toBe("Target: größe\nHost: café\nA: ü");
});
