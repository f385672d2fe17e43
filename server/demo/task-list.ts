import { isUtf8 } from 'node:buffer';
import { fieldError } from '../errors.ts';
import { markdownTasks } from './markdown-tasks.ts';
import { textTasks } from './text-tasks.ts';

// Control characters that no text holds (tabs, line ends and page breaks are not among them).
const CONTROL = /(?![\t-\r\x85])\p{Cc}/u;
const DOCUMENT = /^(%PDF-|\{\\rtf)/;

/** The text of an uploaded file, in whichever common encoding it was saved; or a refusal. */
export function decodeTaskList(fileName: string, bytes: Uint8Array): string {
  if (!/\.(txt|md)$/i.test(fileName)) {
    throw fieldError('file', 'Choose a file whose name ends in .txt or .md.');
  }
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw fieldError('file', 'The file is binary or damaged. Save it as UTF-8 text.');
  }
  // Some Windows tools end a file with Ctrl+Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (DOCUMENT.test(text)) {
    throw fieldError('file', 'The file is a PDF or RTF document. Save it as plain text.');
  }
  const control = text.search(CONTROL);
  if (control >= 0) {
    const line = text.slice(0, control).split(/\r\n?|\n/).length;
    const cause = `line ${line} holds a control character`;
    throw fieldError('file', `The file looks binary: ${cause}. Save it as UTF-8 text.`);
  }
  return text;
}

function encodingOf(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 3)).toString('hex');
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  if (start === 'efbbbf') return 'utf-8';

  // With no mark, UTF-16 shows by the zero in the high byte of each Latin letter.
  const zeros = [0, 0];
  bytes.forEach((byte, index) => byte || zeros[index % 2]++);
  if (zeros[1] > bytes.length / 4) return 'utf-16le';
  if (zeros[0] > bytes.length / 4) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';

  // Mostly good UTF-8 is a damaged file, and every accent in it would be garbled as Windows-1252.
  const foreign = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  return foreign.replaceAll('\ufffd', '').length > foreign.length / 2 ? 'utf-8' : 'windows-1252';
}

/** The tasks in a file's text, which is Markdown if the file's name says so. */
export function parseTasks(text: string, fileName = ''): string[] {
  const read = /\.md$/i.test(fileName) ? markdownTasks : textTasks;
  return read(text.normalize());
}
