import fc from "fast-check";
import { expect, test } from "vitest";
import { parseIso, patternParser } from "../../src/dates/parse.ts";
import { datePrinter, losslessPattern } from "../../src/dates/print.ts";

// The examples in Java's documentation of SimpleDateFormat, which are for 4 July 2001, 12:08:56.235 Pacific time.
test.each([
  ["yyyy.MM.dd G 'at' HH:mm:ss z", "2001.07.04 AD at 12:08:56 PDT", "2001-07-04T19:08:56Z"],
  ["EEE, MMM d, ''yy", "Wed, Jul 4, '01", "2001-07-04T00:00Z"],
  ["h:mm a", "12:08 PM", "1970-01-01T12:08Z"],
  ["K:mm a, z", "0:08 PM, PDT", "1970-01-01T19:08Z"],
  ["yyyyy.MMMMM.dd GGG hh:mm aaa", "02001.July.04 AD 12:08 PM", "2001-07-04T12:08Z"],
  ["EEE, d MMM yyyy HH:mm:ss Z", "Wed, 4 Jul 2001 12:08:56 -0700", "2001-07-04T19:08:56Z"],
  ["yyMMddHHmmssZ", "010704120856-0700", "2001-07-04T19:08:56Z"],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "2001-07-04T12:08:56.235-07:00", "2001-07-04T19:08:56.235Z"],
  ["YYYY-'W'ww-u", "2001-W27-3", "2001-07-04T00:00Z"],
  ["yyyy-DDD kk", "2001-185 24", "2001-07-04T00:00Z"],
])("%s reads %s", (pattern, text, iso) => {
  expect(patternParser(pattern)(text)).toBe(Date.parse(iso));
});

test.each(["2023-02-29", "2023-13-01", "2023-04-31", "2023-00-10", "2023-01-01x", ""])("%j is no date", (text) => {
  expect(patternParser("yyyy-MM-dd")(text)).toBeNaN();
  expect(parseIso(text)).toBeNaN();
});

test("prints in UTC", () => {
  const print = datePrinter("EEEE d MMM yy, hh:mm:ss.SSS a z 'o''clock' D w");
  expect(print(Date.parse("2001-07-04T00:08:56.035Z"))).toBe("Wednesday 4 Jul 01, 12:08:56.035 AM UTC o'clock 185 27");
});

test("ISO dates agree with the engine, and a lossless pattern is found for any time", () => {
  fc.assert(
    fc.property(fc.integer({ min: -8e13, max: 3e14 }), (time) => {
      expect(parseIso(new Date(time).toISOString())).toBe(time);
      const pattern = losslessPattern("dd/MM/yy", Float64Array.of(time));
      expect(patternParser(pattern)(datePrinter(pattern)(time))).toBe(time);
    }),
  );
});

test("a bad pattern is refused", () => {
  expect(() => patternParser("yyyy-MM-ddTHH")).toThrow("unknown letter T");
  expect(() => patternParser("yyyy 'at")).toThrow("not closed");
});
