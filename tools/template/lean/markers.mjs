/** The text without the lines and blocks that carry a mark, such as `demo`. */
export function withoutMarked(text, path, mark) {
  // A marker in backticks is documentation about markers.
  const open = `(?<!\`)(?:<!-- ${mark} -->|/\\* ${mark} \\*/)`;
  const close = `(?<!\`)(?:<!-- /${mark} -->|/\\* /${mark} \\*/)`;
  const span = `${open}(?:(?!${open}|${close})[^])*${close}`;
  const line = `^.*\\S[ \\t]*(?: // ${mark}| # ${mark}|<!-- ${mark} -->[ |]*)$\\r?\\n?`;
  const block = `^[ \\t]*${span}[ \\t]*(?:\\r?\\n|$)`;

  const cut = (rest, pattern) => rest.replace(new RegExp(pattern, 'gm'), '');
  const rest = [line, block, span].reduce(cut, text);
  const [stray] = new RegExp(`${open}|${close}`).exec(rest) ?? [];
  if (stray) throw new Error(`${path} has a ${stray} that lacks its other half.`);
  return rest;
}
