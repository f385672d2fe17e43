import ts from 'typescript';
import { refuseDemoFolder } from '../template/lean/parts.mjs'; // demo

const MAX_LENGTH = 50;

/** One name in each style that code and pages need. */
export interface Name {
  /** book shelves */
  readonly text: string;
  /** Book shelves */
  readonly label: string;
  /** book-shelves */
  readonly kebab: string;
  /** bookShelves */
  readonly camel: string;
  /** BookShelves */
  readonly pascal: string;
}

const capitalize = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Reads a name in any case style. `what` is for the error. */
export function parseName(input: string, what = 'name'): Name {
  if (input.length > MAX_LENGTH) {
    throw new Error(`Keep a ${what} to ${MAX_LENGTH} characters or fewer.`);
  }
  if (!/^[a-z][\w -]*$/i.test(input)) {
    throw new Error(
      `"${input}" cannot be a ${what}: start with a letter, and use only A to Z, digits, - and _.`,
    );
  }
  const words = input
    .replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$& ')
    .toLowerCase()
    .split(/[_ -]+/)
    .filter(Boolean);
  const pascal = words.map(capitalize).join('');
  return {
    text: words.join(' '),
    label: capitalize(words.join(' ')),
    kebab: words.join('-'),
    camel: pascal[0].toLowerCase() + pascal.slice(1),
    pascal,
  };
}

function tokenOf(word: string): ts.SyntaxKind {
  return ts.createScanner(ts.ScriptTarget.Latest, true, undefined, word).scan();
}

/** Whether the word means something to TypeScript, if only in some places, as `type` does. */
export function isKeyword(word: string): boolean {
  return tokenOf(word) !== ts.SyntaxKind.Identifier || word === 'arguments' || word === 'eval';
}

/** Where a feature of this name goes, if it can have that name. */
export function featureFolder({ camel, kebab }: Name): string {
  const token = tokenOf(camel);
  if (token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord) {
    throw new Error(`"${camel}" is a reserved word in JavaScript. Choose another name.`);
  }
  const folder = `src/app/features/${kebab}`;
  refuseDemoFolder(folder); // demo
  return folder;
}
