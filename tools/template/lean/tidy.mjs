// What Prettier would do to a file that has lost some lines. npx runs this with nothing installed,
// and a spec holds the two to the same result.
const PRINT_WIDTH = 100;

function alignedTable(table) {
  const lines = table.trimEnd().split('\n');
  const [head, , ...body] = lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  const widths = head.map((_, column) =>
    Math.max(3, ...[head, ...body].map((cells) => cells[column]?.length ?? 0)),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  const padded = (cells) => cells.map((cell, column) => cell.padEnd(widths[column]));
  return [head, rule, ...body].map((cells) => `| ${padded(cells).join(' | ')} |\n`).join('');
}

function withShortListsJoined(code) {
  return code.replace(/^(.*\[)\n((?: +\w+,\n)+) *(\].*)/gm, (list, start, items, end) => {
    const line = start + items.match(/\w+/g).join(', ') + end;
    return line.length <= PRINT_WIDTH ? line : list;
  });
}

export function tidy(path, text) {
  const spaced = text.replace(/\n{3,}/g, '\n\n').replace(/\n+$/, '\n');
  if (path.endsWith('.md')) return spaced.replace(/^\|.*\n\|[ |-]+\n(\|.*\n)*/gm, alignedTable);
  return path.endsWith('.ts') ? withShortListsJoined(spaced) : spaced;
}
