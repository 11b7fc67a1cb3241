const DAY = 86_400_000;

let cachedDay = NaN;
let cachedDate = "";

/** The same text as `toISOString`, several times as fast. */
export function isoTime(time: number): string {
  const day = Math.floor(time / DAY);
  if (day !== cachedDay) {
    const date = new Date(time);
    if (Number.isNaN(date.getTime())) return "Invalid Date";
    cachedDate = date.toISOString().slice(0, -13);
    cachedDay = day;
  }
  const ms = (time - day * DAY) | 0;
  return (
    cachedDate +
    String.fromCharCode(
      digit(ms, 36_000_000, 10),
      digit(ms, 3_600_000, 10),
      0x3a, // :
      digit(ms, 600_000, 6),
      digit(ms, 60_000, 10),
      0x3a, // :
      digit(ms, 10_000, 6),
      digit(ms, 1000, 10),
      0x2e, // .
      digit(ms, 100, 10),
      digit(ms, 10, 10),
      digit(ms, 1, 10),
      0x5a, // Z
    )
  );
}

function digit(ms: number, unit: number, base: number): number {
  return 0x30 + (((ms / unit) | 0) % base);
}

/** Writes milliseconds as Go writes a duration: `250µs`, `1.5s`, `1h2m3s`. */
export function durationText(ms: number): string {
  if (ms < 0) return "-" + durationText(-ms);
  if (ms === 0) return "0s";
  if (ms < 0.001) return rounded(ms * 1e6, 0) + "ns";
  if (ms < 1) return rounded(ms * 1000, 3) + "µs";
  if (ms < 1000) return rounded(ms, 6) + "ms";
  const hours = Math.floor(ms / 3_600_000);
  const minutes = Math.floor(ms / 60_000) % 60;
  const seconds = rounded((ms % 60_000) / 1000, 9) + "s";
  if (hours > 0) return `${hours}h${minutes}m${seconds}`;
  return minutes > 0 ? `${minutes}m${seconds}` : seconds;
}

function rounded(value: number, digits: number): string {
  return String(Number(value.toFixed(digits)));
}
