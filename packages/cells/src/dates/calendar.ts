// The Gregorian calendar, extended back in time, in UTC.
export const MINUTE = 60_000;
/** In milliseconds. */
export const DAY = 86_400_000;

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Midnight of a day; months count from 1, and a day past the month's end runs into the next. */
export function dayStart(year: number, month: number, day: number): number {
  // Date.UTC takes the years 0 to 99 for 1900 to 1999, and the calendar repeats after 400 years.
  return year >= 0 && year < 100
    ? Date.UTC(year + 400, month - 1, day) - 146_097 * DAY
    : Date.UTC(year, month - 1, day);
}

/** 0 is Sunday. */
export function weekdayOf(time: number): number {
  return (((Math.floor(time / DAY) + 4) % 7) + 7) % 7;
}

/** The Sunday on or before a midnight. As in Java's US locale, week 1 is the one that holds the first day. */
export function weekStart(midnight: number): number {
  return midnight - weekdayOf(midnight) * DAY;
}

/** As in Java: within the 80 years before today and the 20 after. */
export function fullYear(twoDigits: number): number {
  const earliest = new Date().getUTCFullYear() - 80;
  return earliest + ((twoDigits - (earliest % 100) + 100) % 100);
}

/** Hours east of Greenwich. Names that several zones share mean what they mean to Java in the US locale. */
const ZONES: Readonly<Record<string, number>> = {
  ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, SAST: 2 },
  ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  ...{ AST: -4, ADT: -3, NST: -3.5, NDT: -2.5, HKT: 8, SGT: 8, JST: 9, KST: 9, AWST: 8, ACST: 9.5, ACDT: 10.5 },
  ...{ AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
};

export const ZONE_SYNTAX = "(?:GMT|UTC)?[+-]\\d{1,2}(?::?\\d\\d)?|[A-Z]{1,4}";

/** Milliseconds east of Greenwich; NaN for an unknown zone. */
export function zoneOffset(zone: string): number {
  const match = /([+-])(\d{1,2}?):?(\d\d)?$/.exec(zone);
  if (match === null) return (ZONES[zone.toUpperCase()] ?? NaN) * 60 * MINUTE;
  const hours = Number(match[2]);
  const minutes = Number(match[3] ?? 0);
  if (hours > 23 || minutes > 59) return NaN;
  return (match[1] === "-" ? -1 : 1) * (hours * 60 + minutes) * MINUTE;
}
