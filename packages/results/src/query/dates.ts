const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK = /(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([ap]m\b)?/i;
const EPOCH_SECONDS = /^\d{9,10}(\.\d+)?$/;

type Day = readonly [year: string, month: string | number, day: string];

/** YYYYMMDD, or undefined if the calendar has no such day. */
function compactDay(parts: Day): string | undefined {
  const [year, month, day] = parts.map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return date.toISOString().slice(0, 10).replaceAll("-", "");
}

function readingsOf(text: string): Day[] {
  const date = EPOCH_SECONDS.test(text) ? new Date(Number(text) * 1000).toISOString() : text;
  const yearFirst = /\b(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})/.exec(date) ?? /^(\d{4})(\d\d)(\d\d)/.exec(date);
  if (yearFirst !== null) return [[yearFirst[1], yearFirst[2], yearFirst[3]]];
  const yearLast = /\b(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4})/.exec(date);
  if (yearLast !== null) {
    const [, first, mark, second, year] = yearLast;
    const dayFirst: Day = [year, second, first];
    return mark === "." ? [dayFirst] : [dayFirst, [year, first, second]];
  }
  const words = date
    .replace(CLOCK, " ")
    .replace(/\s[+-]\d\d:?\d\d/, " ")
    .toLowerCase();
  const month = MONTHS.findIndex((name) => words.includes(name)) + 1;
  const year = /(?<!\d)\d{4}(?!\d)/.exec(words);
  const day = /(?<!\d)\d{1,2}(?!\d)/.exec(words);
  return month > 0 && year !== null && day !== null ? [[year[0], month, day[0]]] : [];
}

/** The days, as YYYYMMDD, that a date can mean: none if it is unreadable, and two for the likes of 01/02/2024. */
export function daysOf(text: string): string[] {
  return [...new Set(readingsOf(text.trim()).map(compactDay))].filter((day) => day !== undefined);
}

/** Milliseconds since 1970, taking a time without a zone as UTC. NaN if the day is not certain. */
export function momentOf(text: string): number {
  if (/^\d{4}-\d\d-\d\dT.*(Z|[+-]\d\d:\d\d)$/.test(text)) return Date.parse(text);
  if (EPOCH_SECONDS.test(text)) return Number(text) * 1000;
  const days = daysOf(text);
  if (days.length !== 1) return NaN;
  const [, hours = 0, minutes = 0, seconds = 0, half] = CLOCK.exec(text) ?? [];
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0);
  const midnight = Date.parse(days[0].replace(/(\d{4})(\d\d)/, "$1-$2-"));
  return midnight + ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
}
