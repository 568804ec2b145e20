import fc from "fast-check";
import { expect, test } from "vitest";
import { scanNumber } from "../../src/scan/number.ts";

function scanned(text, point = ".") {
  const cells = new Float64Array(1);
  const end = scanNumber(Buffer.from(`${text}\n`), 0, point.charCodeAt(0), cells, 0);
  return { end, value: cells[0] };
}

function expectAsEngine(text) {
  const { end, value } = scanned(text);
  if (end !== text.length || !Object.is(value, Number(text))) expect({ text, end, value }).toBe(Number(text));
}

test("any decimal text is rounded as the engine rounds it", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: 14, size: "max" });
  const exponent = fc.oneof(
    fc.constant(""),
    fc.integer({ min: -30, max: 30 }).map((power) => `e${power}`),
  );
  const parts = fc.tuple(fc.constantFrom("", "-", "+"), digits, digits, exponent);
  fc.assert(
    fc.property(parts, ([sign, whole, fraction, power]) => expectAsEngine(`${sign}${whole}.${fraction}${power}`)),
    { numRuns: 3000 },
  );
});

test("doubles come back from 17 to 20 digits", () => {
  for (let step = 1; step <= 20_000; step++)
    expectAsEngine((Math.sin(step) * 10 ** (step % 9)).toPrecision(17 + (step % 4)));
});

test.each([
  "9007199254740993",
  "9007199254740995",
  "4503599627370496.5",
  "4503599627370497.5",
  "4503599627370496.5001",
  "2.2250738585072011e-308",
  "1.7976931348623159e308",
  "5e-324",
  "0e999",
  "-0",
  ".5",
  "5.",
  "1E+5",
  `0.${"0".repeat(400)}1`,
])("%s is rounded correctly", expectAsEngine);

test("stops where the number ends", () => {
  expect(["", "-", ".", "+.", "e5", "1e", "1e+", "1.2.3", "12x"].map((text) => scanned(text).end)).toEqual([
    0, 0, 0, 0, 0, 1, 1, 3, 2,
  ]);
  expect(scanned("-12,5", ",")).toEqual({ end: 5, value: -12.5 });
  expect(scanned("0,12345678901234567", ",").value).toBe(Number("0.12345678901234567"));
});
