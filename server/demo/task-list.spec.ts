import assert from 'node:assert/strict';
import { it } from 'node:test';
import { decodeTaskList, parseTasks } from './task-list.ts';

const tasksIn = (bytes) => parseTasks(decodeTaskList('Tasks.TXT', Buffer.from(bytes)));
const utf16 = (text) => Buffer.from(text, 'utf16le');

const tasks = ['Café “menu”', 'Prices in €'];
const list = tasks.join('\n');

for (const [form, bytes] of Object.entries({
  'UTF-8': list,
  'UTF-8 with a byte-order mark': `\ufeff${list}`,
  'UTF-16LE': utf16(`\ufeff${list}`),
  'UTF-16BE': utf16(`\ufeff${list}`).swap16(),
  'UTF-16LE with no mark': utf16(list),
  'UTF-16BE with no mark': utf16(list).swap16(),
  'Windows-1252': Buffer.from('Caf\xe9 \x93menu\x94\r\nPrices in \x80\r\n\x1a', 'latin1'),
  'CR line ends': tasks.join('\r'),
  'Unicode line separators': tasks.join('\u2028'),
  'blank lines and padding': `\n \t${tasks.join('\xa0\r\n\r\n')}\n\n`,
  'decomposed accents': list.normalize('NFD'),
})) {
  it(`reads the same tasks from ${form}`, () => assert.deepEqual(tasksIn(bytes), tasks));
}

it('drops bullets, numbers and checkboxes', () => {
  const marks = [
    '- ',
    '  * ',
    '+\t',
    '•',
    '– ',
    '1. ',
    '12) ',
    '- [x] ',
    '[ ] ',
    '-\xa0[\xa0]\xa0',
  ];
  for (const mark of marks) assert.deepEqual(parseTasks(`${mark}Task`), ['Task']);
});

it('keeps what only looks like a bullet or heading, and repeats', () => {
  const lines = ['-5 °C test', '1.5 release', '#12 fix', '*Bold* move', '2024. A review', 'A', 'A'];
  assert.deepEqual(parseTasks(lines.join('\n')), lines);
});

it('finds no task in headings, rules and empty bullets', () => {
  assert.deepEqual(parseTasks('# Plan\n---\n* * *\n-\n- [ ]\n3.'), []);
});

it('keeps the lines of a text file that begin like a heading or a number', () => {
  for (const lines of [
    ['# of chairs to rent', '4. Juni: Abnahme'],
    ['# Tickets sold', 'Call back'],
    ['1. Mai: Feier', '2. Okt. Messe', '3. března schůzka', '4. 6. Abnahme'],
    ['3. Stock streichen', 'Call back'],
  ]) {
    assert.deepEqual(parseTasks(lines.join('\n')), lines);
  }
  assert.deepEqual(parseTasks('# of chairs\n- 4. Juni'), ['# of chairs', '4. Juni']);
  assert.deepEqual(parseTasks('5. One\n6. Two\n7. Juni: Fest'), ['One', 'Two', '7. Juni: Fest']);
  assert.deepEqual(parseTasks('# Plan\n- One\n\n## Later\n* Two'), ['One', 'Two']);
});

it('drops the numbers of a count that has gaps, or a task that begins with a month', () => {
  for (const name of ['a.txt', 'a.md']) {
    assert.deepEqual(parseTasks('1. One\n2. August report\n3. Three\n7. Four', name), [
      'One',
      'August report',
      'Three',
      'Four',
    ]);
  }
});

it('drops the boxes and bullets of word processors and notes apps', () => {
  for (const mark of [
    '☐ ',
    '☑\ufe0f ',
    '☒',
    '□\t',
    '✅ ',
    '✓ ',
    '- ☐ ',
    '● ',
    '\uf0a7\t',
    '[] ',
    '(1) ',
  ]) {
    assert.deepEqual(parseTasks(`${mark}call back`), ['call back'], mark);
  }
});

for (const [form, text, expected = ['One', 'Two']] of [
  ['front matter', '---\ntitle: Plan\ntags:\n  - work\n---\n- One\n- Two'],
  ['TOML front matter', '+++\ntitle = "Plan"\n+++\nOne\nTwo'],
  ['rules that are no front matter', '---\n- One\n---\n- Two'],
  ['underlined headings and prose', 'Plan\n====\nFor May.\n\nSoon\n----\n- One\n- Two\n\nThanks!'],
  ['code', '- One\n  ~~~\n  - no\n  ~~~\n```sh\n- no\n```\n\n    - no\n\n- Two'],
  ['a table', '| a | b |\n|---|---|\n| - no | 2 |\n\n- One\n- Two'],
  ['comments', '<!--\n- no\n-->\n- One <!-- no -->\n- <!-- no --> **Two**\n<!-- no -->'],
  ['wrapped items', '- One\n  more\n- Two<br>lines\n\n  and on', ['One more', 'Two lines and on']],
  ['emphasis', '- [x] **One**\n- [ ] ~~_Two_~~'],
  ['links', '- [One](https://a.example "A")\n- ![Two][b]\n\n[b]: b.png'],
  ['nested and quoted lists', '> 1. One\n>    * [ ] Two'],
  ['an indented list', '# Plan\n\t- **One**\n\t- Two'],
  ['no list', '# Plan\n**One**\nTwo'],
  ['typed bullets', 'For May.\n\n• One\n\n- Two'],
  ['signs that are text', '- `a_*b*` &amp; 2 \\* List<T>', ['a_*b* & 2 * List<T>']],
  [
    'items that begin like blocks',
    '- # of chairs\n- <div> soup\n- 4. Juni',
    ['# of chairs', '<div> soup', '4. Juni'],
  ],
]) {
  it(`reads Markdown with ${form}`, () => {
    for (const end of ['\n', '\r\n', '\r']) {
      assert.deepEqual(parseTasks(text.replaceAll('\n', end), 'Plan.MD'), expected);
    }
  });
}

it('refuses what is not text, with the cause', () => {
  for (const [bytes, cause] of [
    [Buffer.from('89504e470d0a1a0a0000000d', 'hex'), /binary/],
    ['One\r\nTwo\0 and more', /line 2 holds a control character/],
    ['%PDF-1.7\n', /PDF or RTF/],
    ['{\\rtf1 One}', /PDF or RTF/],
    [utf16('\ufeffOne').subarray(0, -1), /damaged/],
    [Buffer.from(list).subarray(0, -1), /damaged/],
  ]) {
    assert.throws(() => tasksIn(bytes), cause);
  }
});
