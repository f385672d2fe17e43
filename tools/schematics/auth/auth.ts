import {
  apply,
  applyTemplates,
  chain,
  filter,
  mergeWith,
  url,
  type Rule,
  type Tree,
} from '@angular-devkit/schematics';
import { apiOwner, pageOwner } from '../feature/routes.ts';
import { parseName } from '../name.ts';
import { wireIn, wireIntoDevApi } from './wiring.ts';

const FOLDERS = ['src/app/core/auth', 'src/app/features/sign-in', 'server/auth'];
const ACCOUNT = { email: 'dev@example.com', password: 'local-only' };

const OWN_BACKEND_REPORT = `Adds sign-in: a store, guards, the page /sign-in and an account menu.

Fit the requests in src/app/core/auth/session-api.ts to your backend. See docs/sign-in.md.

Nothing is guarded yet. To guard a feature, import signedIn beside signedOut in src/app/app.routes.ts,
and give its route canMatch: [signedIn]. Only your backend can protect the data.
`;

export function auth({ bearer }: { readonly bearer: boolean }): Rule {
  return (tree, context) => {
    refuseTaken(tree);
    wireIn(tree, bearer);
    const hasDevApi = tree.getDir('server').subfiles.length > 0;
    if (hasDevApi) wireIntoDevApi(tree);
    context.logger.info(hasDevApi ? report(bearer) : OWN_BACKEND_REPORT);

    const templates = applyTemplates({ bearer, account: ACCOUNT });
    // A file of the bearer variant takes the place of the common one of its name.
    const unwritten = filter(
      (path) => !tree.exists(path) && (hasDevApi || !path.startsWith('/server/')),
    );
    const folders = bearer ? ['./bearer-files', './files'] : ['./files'];
    return chain(folders.map((folder) => mergeWith(apply(url(folder), [templates, unwritten]))));
  };
}

function refuseTaken(tree: Tree): void {
  /* demo */
  if (tree.exists('src/app/demo/demo.routes.ts')) {
    throw new Error('The demo has a sign-in of its own. Run "npm run remove-demo" first.');
  }
  /* /demo */
  for (const folder of FOLDERS) {
    tree.getDir(folder).visit(() => {
      throw new Error(`${folder} already exists. To start again, take the old sign-in out first.`);
    });
  }
  const page = pageOwner(tree, parseName('sign-in'));
  if (page) throw new Error(`${page} already routes /sign-in. Rename that route first.`);
  const api = apiOwner(tree, parseName('session'));
  if (api) throw new Error(`${api} already routes /api/session. Rename that route first.`);
}

function report(bearer: boolean): string {
  return `Adds sign-in with ${bearer ? 'bearer tokens' : 'a session cookie'}: a store, guards, \
the page /sign-in, an account menu, and the dev API's routes and tables.

To sign in: start "npm start" afresh, and use ${ACCOUNT.email} with the password ${ACCOUNT.password}.
That account works only from this machine.

Nothing is guarded yet. To guard a feature such as books:
  1. In src/app/app.routes.ts, import signedIn beside signedOut, and give the route canMatch: [signedIn].
  2. In server/auth/routes.ts, add 'books' to GUARDED, so that /api/books refuses strangers.

For your own server, change the requests in src/app/core/auth/session-api.ts. See docs/sign-in.md.
`;
}
