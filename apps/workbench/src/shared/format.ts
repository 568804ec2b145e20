// Numbers for people. What is not a number shows as a dash.
const NONE = "–";
const whole = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 2 });

/** With thousands set apart. A sum of weights may have decimals. */
export function count(value: number, noun?: string, plural = `${noun}s`): string {
  return noun === undefined ? whole.format(value) : `${whole.format(value)} ${value === 1 ? noun : plural}`;
}

/** `digits` significant digits, but all those of the whole part. */
export function figure(value: number, digits = 4): string {
  if (Number.isNaN(value)) return NONE;
  const size = Math.abs(value);
  return String(size >= 10 ** digits && size < 1e15 ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function fixed(value: number, decimals = 3): string {
  return Number.isNaN(value) ? NONE : value.toFixed(decimals);
}

/** 0.855 as 85.5%. */
export function percent(share: number, decimals = 1): string {
  return Number.isNaN(share) ? NONE : `${(100 * share).toFixed(decimals)}%`;
}

export function duration(seconds: number): string {
  return seconds < 60 ? `${seconds.toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function fileSize(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${figure(bytes / 1000 ** power, 3)} ${["B", "kB", "MB", "GB"][power]}`;
}
