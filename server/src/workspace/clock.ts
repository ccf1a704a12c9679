/** A fixed time in milliseconds since 1970, or `off` for no checks against the clock. */
export type ClockSetting = number | 'off';

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(Z|[+-]\d\d:\d\d)?$/i;

/** A time with no offset is UTC, so that every machine gives the same verdict. */
export function parseClock(text: string): ClockSetting | undefined {
  if (text === 'off') return text;
  const [, date, time = 'T00:00', offset = 'Z'] = ISO_TIME.exec(text) ?? [];
  const instant = Date.parse(`${date}${time}${offset}`.toUpperCase());
  // Date.parse rolls 30 February over into March.
  const isRealDay = !Number.isNaN(instant) && new Date(`${date}T00:00Z`).toISOString().startsWith(`${date}`);
  return isRealDay ? instant : undefined;
}
