import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** Adds to a file of the app, or throws an error that says what the file lacks. */
export class SourceEdit {
  private readonly tree: Tree;
  private readonly path: string;
  /** What is being added, for errors. */
  private readonly what: string;

  constructor(tree: Tree, path: string, what: string) {
    if (!tree.exists(path)) throw new Error(`Cannot add ${what}: ${path} is missing.`);
    this.tree = tree;
    this.path = path;
    this.what = what;
  }

  import(name: string, from: string): this {
    const file = this.parse();
    if (first(file, (node) => ts.isIdentifier(node) && node.text === name && node)) {
      throw new Error(
        `Cannot add ${this.what}: ${this.path} already uses the name ${name}. Rename it.`,
      );
    }
    const imports = file.statements.filter(ts.isImportDeclaration);
    const next = imports.find(({ moduleSpecifier }) => {
      const { text } = moduleSpecifier as ts.StringLiteral;
      return text.startsWith('./') && text > from;
    });
    const line = `import { ${name} } from '${from}';`;
    if (next) return this.insert(next.getStart(), `${line}\n`);
    return this.insert(imports.at(-1)?.end ?? 0, `\n${line}\n`);
  }

  /** Imports a name from a package, beside the others from there, unless that is done already. */
  importBeside(name: string, from: string): this {
    const lists = this.parse()
      .statements.filter(ts.isImportDeclaration)
      .filter(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === from)
      .flatMap(({ importClause }) =>
        importClause?.isTypeOnly ? [] : (importClause?.namedBindings ?? []),
      )
      .filter(ts.isNamedImports);
    const names = lists.flatMap(({ elements }) => [...elements]);
    if (names.some((other) => other.name.text === name)) return this;
    const next = names.find((other) => other.name.text.localeCompare(name) > 0) ?? names.at(-1);
    return next ? this.insert(next.getStart(), `${name}, `) : this.import(name, from);
  }

  has(finder: Finder): boolean {
    return !!first(this.parse(), finder);
  }

  /** Puts `code` first in the array or object that `finder` finds. */
  prepend(code: string, needs: string, finder: Finder): this {
    const list = this.find(needs, (node) => {
      const found = finder(node);
      const value = found && ts.isSatisfiesExpression(found) ? found.expression : found;
      const isList = value && /^[[{]/.test(value.getText());
      return isList ? value : undefined;
    });
    return this.insert(list.getStart() + 1, `${code},`);
  }

  /** Puts `code` on a line of its own after the node that `finder` finds. */
  follow(code: string, needs: string, finder: Finder): this {
    return this.insert(this.find(needs, finder).end, `\n${code}`);
  }

  /** For a template: puts `html` before the last match of `place` that is not in a comment. */
  precede(html: string, needs: string, place: RegExp): this {
    const live = this.text().replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length));
    const match = [...live.matchAll(place)].at(-1) ?? this.refuse(needs);
    return this.insert(match.index, `${html}\n`);
  }

  private find(needs: string, finder: Finder): ts.Node {
    return first(this.parse(), finder) ?? this.refuse(needs);
  }

  private refuse(needs: string): never {
    throw new Error(`Cannot add ${this.what}: ${this.path} must have ${needs}.`);
  }

  private insert(at: number, code: string): this {
    const text = this.text();
    this.tree.overwrite(this.path, text.slice(0, at) + code + text.slice(at));
    return this;
  }

  private text(): string {
    return this.tree.readText(this.path);
  }

  private parse(): ts.SourceFile {
    return ts.createSourceFile(this.path, this.text(), ts.ScriptTarget.Latest, true);
  }
}

export type Finder = (node: ts.Node) => ts.Node | false | undefined;

/** The value of the variable or property with this name. */
export const valueOf =
  (name: string): Finder =>
  (node) =>
    (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) &&
    node.name.getText() === name &&
    node.initializer;

export const argumentOf =
  (name: string): Finder =>
  (node) =>
    ts.isCallExpression(node) && node.expression.getText() === name && node.arguments[0];

/** The providers of the app, not those of a route or a test. */
export const appProviders: Finder = (node) => {
  const config = valueOf('appConfig')(node);
  const fields = config && (ts.isSatisfiesExpression(config) ? config.expression : config);
  return fields && fields.forEachChild((child) => valueOf('providers')(child) || undefined);
};

function first(node: ts.Node, finder: Finder): ts.Node | undefined {
  return finder(node) || node.forEachChild((child) => first(child, finder));
}
