import { plainDigits } from '../../ui/fields/plain-text';
import type { Reading } from '../../ui/fields/typed-input';
import { formatDuration, MAX_SECONDS } from './entry';

const AMOUNT = String.raw`(\d+[.,]?\d*|[.,]\d+)`;
const CLOCK = /^(\d*):([0-5]\d)(?::([0-5]\d))?(?: ?h)?$/;
const HOURS = new RegExp(`^${AMOUNT}$`);
/** As in 1h30. */
const HOURS_THEN_MINUTES = /^(\d+) ?h ?([0-5]\d)$/;
const UNITS = new RegExp(
  `^(?:${AMOUNT} ?(?:h|hrs?|hours?),? ?)?(?:${AMOUNT} ?(?:m|mins?|minutes?),? ?)?(?:${AMOUNT} ?(?:s|secs?|seconds?))?$`,
);

/** The seconds in 1:30, 1:30:05, 1.5, 1,5, 90m, 1h30 or 1h 30m, if an entry can last that long. */
export function parseDuration(typed: string): Reading<number> {
  const text = plainDigits(typed).toLowerCase();
  // A bare 2 is hours, but 15 could well be minutes.
  if (/^[1-9]\d{1,2}$/.test(text)) return { problem: `Add the unit, as in ${text}m or 2h.` };

  const match = [CLOCK, HOURS, HOURS_THEN_MINUTES, UNITS]
    .map((way) => way.exec(text))
    .find(Boolean);
  const [hours = 0, minutes = 0, seconds = 0] =
    match?.slice(1).map((part = '') => Number(part.replace(',', '.'))) ?? [];
  const value = Math.round(hours * 3600 + minutes * 60 + seconds);
  if (value < 1 || value > MAX_SECONDS) {
    return { problem: 'Enter hours and minutes, such as 1:30, 1.5 or 90m, up to 24:00.' };
  }
  return CLOCK.test(text) ? { value } : { value, note: `Read as ${formatDuration(value)}.` };
}
