const LINE_END = /[\n-\r\x85\u2028\u2029]/;
// Word's bullets come out as characters of the private use area.
const BULLET = /^(?:(?:[-*+–—]|\(?\d{1,3}\))(?:\s+|$)|[•◦▪‣⁃·●○■►➢\uf0a7\uf0b7\uf0d8]\s*)/;
const CHECKBOX = /^(?:\[[\sxX]?\](?:\s+|$)|[☐☑☒□▢◻⬜❏✅✓✔✗✘\uf0a8\uf0fc]\ufe0f?\s*)/;
const NUMBER = /^(\d{1,3})\.(?:\s+|$)/;
const RULE = /^[-*_=\s]*$/;
const HEADING = /^#{1,6}(?:\s+(?!\s|\p{Ll})|$)/u;

// In the languages that write a day with a dot after it.
const MONTHS = new Set(
  'de de-AT da nb is fi et lv cs sk sl hr'.split(' ').flatMap((locale) =>
    (['long', 'short'] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month });
      const dates = Array.from({ length: 12 }, (_, index) => new Date(2000, index));
      return dates.flatMap((date) => format.format(date).match(/\p{L}+/u) ?? []);
    }),
  ),
);

/** Whether a line begins like "4. Juni" or "4. 6.". */
export function beginsWithDate(line: string): boolean {
  const [, month, word] = /^\d\d?\.\s+(?:(\d\d?\.)(?!\d\b)|(\p{L}+))/u.exec(line) ?? [];
  return !!month || MONTHS.has(word);
}

/** Tells the numbers that count these lines from a task's own, as in "3. Stock streichen". */
export function countIn(lines: readonly string[]): (line: string) => boolean {
  const numberOf = (line: string): number => Number(NUMBER.exec(line)?.[1]);
  const numbers = new Set(lines.filter((line) => !beginsWithDate(line)).map(numberOf));
  return (line) => {
    const number = numberOf(line);
    if (Number.isNaN(number)) return false;
    const follows = number === 1 || numbers.has(number - 1);
    const isFollowed = numbers.has(number + 1);
    // "2. September newsletter" is no date between a first and a third task.
    return beginsWithDate(line) ? follows && isFollowed : follows || isFollowed || numbers.has(1);
  };
}

export const hasMark = (line: string): boolean => BULLET.test(line) || CHECKBOX.test(line);
export const withoutCheckbox = (line: string): string => line.replace(CHECKBOX, '');

/** One task a line, without its bullet, number or checkbox. In doubt, a line stays whole. */
export function textTasks(text: string): string[] {
  const lines = withoutHeadings(
    text
      .split(LINE_END)
      .map((line) => line.trim())
      .filter((line) => !RULE.test(line)),
  );
  const isCounted = countIn(lines);
  return lines
    .map((line) => withoutCheckbox(line.replace(isCounted(line) ? NUMBER : BULLET, '')))
    .filter((task) => task && task.replace(NUMBER, ''));
}

/** "#" also means "number", so it marks a heading only in a file that is otherwise a Markdown list. */
function withoutHeadings(lines: string[]): string[] {
  const rest = lines.filter((line) => !HEADING.test(line));
  return rest.every((line) => /^([-*+]|\d+[.)])(\s|$)/.test(line) && !beginsWithDate(line))
    ? rest
    : lines;
}
