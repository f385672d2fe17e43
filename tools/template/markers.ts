// A marker in backticks is documentation about markers.
const OPEN = /(?<!`)(?:<!-- demo -->|\/\* demo \*\/)/.source;
const CLOSE = /(?<!`)(?:<!-- \/demo -->|\/\* \/demo \*\/)/.source;
const BODY = `(?:(?!${OPEN}|${CLOSE})[^])*`;

const BLOCK = new RegExp(`^[ \\t]*${OPEN}${BODY}${CLOSE}[ \\t]*(?:\\r?\\n|$)`, 'gm');
const SPAN = new RegExp(`${OPEN}${BODY}${CLOSE}`, 'g');
const LINE = /^.*\S[ \t]*(?: \/\/ demo| # demo|<!-- demo -->[ |]*)$\r?\n?/gm;
const STRAY = new RegExp(`${OPEN}|${CLOSE}`);

/** The text without the lines and blocks that are marked as the demo's. */
export function withoutMarked(text: string, path: string): string {
  const rest = text.replace(LINE, '').replace(BLOCK, '').replace(SPAN, '');
  const [stray] = STRAY.exec(rest) ?? [];
  if (stray) throw new Error(`${path} has a ${stray} that lacks its other half.`);
  return rest;
}
