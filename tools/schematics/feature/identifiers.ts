import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isKeyword, parseName, type Name } from '../name.ts';
import { directivesOf } from './controls.ts';

const inflect: Record<'singular' | 'plural', (words: string) => string> = createRequire(
  import.meta.url,
)('pluralize');

/** What the generated code calls things, here for `books`. */
export interface Identifiers {
  readonly one: Name;
  readonly many: Name;
  /** Book */
  readonly Item: string;
  /** book */
  readonly item: string;
  /** books */
  readonly items: string;
}

/** A name that the language or the templates already use gets a suffix: `EventItem`, `caseItem`. */
export function identifiersFor({ text }: Name): Identifiers {
  const one = parseName(inflect.singular(text) || text);
  const many = parseName(inflect.plural(one.text));
  // A store imports one of these two, by a template tag.
  const used = new Set([...wordsInTemplates(), ...directivesOf(), 'Outcome', 'OfflineOutcome']);
  const free = (word: string, suffix: string): string =>
    used.has(word) || isKeyword(word) ? free(word + suffix, suffix) : word;

  const item = free(one.camel, 'Item');
  used.add(item);
  return { one, many, item, Item: free(one.pascal, 'Item'), items: free(many.camel, 'List') };
}

function wordsInTemplates(): Set<string> {
  const folder = join(import.meta.dirname, '..');
  const code = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.template') && !/^store.(plain-)?files/.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join('\n')
    // Template tags, comments and strings declare nothing.
    .replace(/\w*<%.*?%>\w*/gs, '')
    .replace(/\/\*.*?\*\/|\/\/[^\n]*|'[^'\n]*'/gs, '');
  return new Set(code.match(/\w+/g));
}
