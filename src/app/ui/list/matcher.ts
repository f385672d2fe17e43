/** A test of whether values hold every word of a search, whatever their case and accents. */
export function matcher(search: string): (values: readonly unknown[]) => boolean {
  const words = fold(search).split(/\s+/);
  return (values) => {
    const text = fold(values.flat().join(' '));
    return words.every((word) => text.includes(word));
  };
}

/** Upper case makes ß and ss the same. Only accents go: other scripts' marks are letters. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toUpperCase();
}
