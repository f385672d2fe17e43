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
