import type { Server } from '../feature/resource.ts';
import type { Document } from './document.ts';
import type { Report } from './report.ts';

/**
 * The addresses that the app calls: below /api, which `ng serve` forwards, unless `url` says where
 * the resource is.
 */
export function addressesOf(
  document: Document,
  paths: Server['urls'],
  url: string | undefined,
  report: Report,
): Server['urls'] {
  const { origin, path: base } = document.base;
  const all = Object.entries(paths).filter(([, path]) => path !== undefined);
  const moved = (to: (path: string) => string): Server['urls'] =>
    Object.fromEntries(all.map(([name, path]) => [name, to(path)])) as Server['urls'];

  if (url !== undefined) {
    const own = (paths.create ?? paths.list).replace(/\/?(\?.*)?$/, '');
    const stray = all.find(([, path]) => !path.startsWith(own));
    if (stray)
      throw new Error(
        `--url takes the place of ${own}, but ${stray[1]} is not below that. Leave it out.`,
      );
    return moved((path) => url + path.slice(own.length));
  }
  const prefix = all.every(([, path]) => `${base}${path}`.startsWith('/api/')) ? '' : '/api';
  // With a slash at its end, API_URL takes the place of /api.
  const apiUrl = `${origin || 'http://localhost:PORT'}${prefix && '/'}`;
  report.fact(
    'Server',
    `start the app with API_URL=${apiUrl}${prefix && ', whose last slash drops /api'}`,
  );
  return moved((path) => prefix + base + path);
}
