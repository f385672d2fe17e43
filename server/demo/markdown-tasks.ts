import MarkdownIt, { type Token } from 'markdown-it';
import { beginsWithDate, countIn, hasMark, textTasks, withoutCheckbox } from './text-tasks.ts';

// YAML must open with a key, as a file may also begin with a rule.
const FRONT_MATTER =
  /^\s*(?:---(?=\s*\n(?:#.*\n)*[\w"'][^:\n]*:)|\+\+\+)[^]*?\n(?:---|\.\.\.|\+\+\+)[ \t]*(?:\n|$)/;
const COMMENT = /<!--[^]*?(?:-->|$)/g;

const markdown = new MarkdownIt({ html: true });

/** A paragraph, or all the paragraphs of one list item. */
interface Passage {
  readonly isItem: boolean;
  /** The "4." that the parser took off an item. */
  readonly number?: string;
  text: string;
}

/** The items of a Markdown file's lists, as plain text. With no list, each line is a task. */
export function markdownTasks(text: string): string[] {
  const source = text.replace(/\r\n?|[\x85\u2028\u2029]/g, '\n').replaceAll('\xa0', ' ');
  const tokens = markdown.parse(source.replace(FRONT_MATTER, ''), {});
  let passages = passagesOf(tokens);
  if (!passages.length) {
    // To the parser, a list that is indented as a whole is code.
    const indented = tokens.filter(({ type }) => type === 'code_block');
    passages = indented.flatMap(({ content }) => passagesOf(markdown.parse(content, {})));
  }
  if (!passages.some(({ isItem }) => isItem)) {
    return textTasks(passages.map(({ text }) => text).join('\n'));
  }
  const isCounted = countIn(passages.map(numbered));
  return passages.flatMap((passage) => tasksOf(passage, isCounted)).filter(Boolean);
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();
const numbered = ({ number, text }: Passage): string => `${number} ${oneLine(text)}`;

function tasksOf(passage: Passage, isCounted: (line: string) => boolean): string[] {
  // Of the prose around the lists, only what has a bullet that Markdown does not know.
  if (!passage.isItem) return textTasks(passage.text.split('\n').filter(hasMark).join('\n'));
  const line = numbered(passage);
  const isDate = beginsWithDate(line) && !isCounted(line);
  return [isDate ? line : withoutCheckbox(oneLine(passage.text))];
}

function passagesOf(tokens: readonly Token[]): Passage[] {
  const passages: Passage[] = [];
  const openItems: Passage[] = [];
  tokens.forEach((token, index) => {
    const item = openItems.at(-1);
    const before = tokens[index - 1];
    if (token.type === 'list_item_open') {
      const opened = { isItem: true, number: token.info + token.markup, text: '' };
      passages.push(opened);
      openItems.push(opened);
    } else if (token.type === 'list_item_close') {
      openItems.pop();
    } else if (token.type === 'inline' && before.type === 'paragraph_open') {
      if (item) item.text += ` ${plain(token)}`;
      else passages.push({ isItem: false, text: plain(token) });
    } else if (item && !item.text) {
      item.text = openingText(token, before);
    }
  });
  return passages;
}

/** An item may begin like a block by chance, as "- # of chairs" and "- <div> soup" do. */
function openingText(token: Token, before: Token): string {
  if (token.type === 'html_block') {
    return plain(markdown.parseInline(token.content.replace(COMMENT, ''), {})[0]);
  }
  if (token.type !== 'inline' || before.type !== 'heading_open') return '';
  return `${before.markup.startsWith('#') ? before.markup : ''} ${plain(token)}`;
}

/** HTML tags stay, since a task may be about one. */
function plain({ type, content, children }: Token): string {
  if (children) return children.map(plain).join('');
  if (type === 'softbreak' || type === 'hardbreak') return '\n';
  return type === 'html_inline'
    ? content.replace(COMMENT, '').replace(/^<br\s*\/?>/i, ' ')
    : content;
}
