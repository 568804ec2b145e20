const TIMESTAMP =
  /^(\d{4,6})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?( BC)?$/;

/** Epoch milliseconds of a date as SQL systems spell it, in UTC unless it names an offset. NaN if it is no date. */
export function parseTimestamp(text: string): number {
  const match = TIMESTAMP.exec(text);
  if (match === null) return NaN;
  const [year, month, day, hour, minute, second, fraction] = match.slice(1, 8).map((part) => Number(part ?? 0));
  const [sign, offsetHours = 0, offsetMinutes = 0, era] = match.slice(8);
  const date = new Date(0);
  date.setUTCFullYear(era === undefined ? year : 1 - year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second > 60) return NaN;
  const offset = (sign === "-" ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return date.getTime() + ((hour * 60 + minute - offset) * 60 + second) * 1000 + Math.round(fraction * 1000);
}
