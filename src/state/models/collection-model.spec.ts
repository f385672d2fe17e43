import { createCollection, Outcome } from '@state';
import * as fc from 'fast-check';
import { Observable, Subscription } from 'rxjs';
import { inPage, resetAll, tick, useKit } from '../kit.fixture';
import { assertSame, holdsFor, pick, stepsOf } from './model.fixture';
import { Network, pageOf } from './network.fixture';

/** `tag` tells the model which row it is. The collection knows only `id`, which a title changes. */
interface Row {
  id: string;
  tag: number;
  title: number;
  score: number;
}

interface Settings {
  paged: boolean;
  put: boolean;
  /** Whether the id is made from the title. Otherwise an update may answer with nothing. */
  slugs: boolean;
  silent: boolean;
  inPlace: boolean;
  previews: boolean;
}

/** What the user must see of a row. Nothing is certain after a failure, which may hide a success. */
interface Expected {
  fields: Pick<Row, 'title' | 'score'>;
  fate: 'there' | 'gone' | 'unsure';
  key?: unknown;
  /** With no preview, a new row need not show until the server has answered. */
  unseen?: boolean;
}

// prettier-ignore
const STEPS = [
  'watch', 'watch', 'open', 'leave', 'create', 'create', 'rename', 'score', 'score', 'remove',
  'more', 'reach', 'reach', 'reach', 'answer', 'answer', 'answer', 'answer', 'answer', 'fail',
  'invalidate', 'invalidate', 'wait', 'reset',
] as const;
const LISTS = [1, 2];

describe('a collection, against a model server', () => {
  const reported = useKit();

  it('never loses, doubles or revives a row or an edit, and keeps each key', async () => {
    const warn = spyOn(console, 'warn');
    const flag = fc.boolean();
    const settings = fc.record({
      paged: flag,
      put: flag,
      slugs: flag,
      silent: flag,
      inPlace: flag,
      previews: flag,
    });
    await holdsFor(fc.tuple(settings, stepsOf(STEPS, 60)), ([options, steps]) => {
      play(options, steps);
      assertSame([reported, warn.calls.count()], [[], 0], 'errors and warnings');
    });
  });
});

class Server extends Network {
  rows: Row[] = [];

  constructor(private readonly settings: Settings) {
    super();
  }

  /** List 1 has every row, and list 2 those with an even tag. */
  listed(list: number) {
    return this.rows.filter(({ tag }) => tag % list === 0).sort((a, b) => a.tag - b.tag);
  }

  find(id: string) {
    const row = this.rows.find((other) => other.id === id);
    if (!row) throw { status: 404 };
    return row;
  }

  store(row: Omit<Row, 'id'>) {
    const saved = { ...row, id: this.settings.slugs ? `title-${row.title}` : `row-${row.tag}` };
    this.rows = [...this.rows.filter(({ tag }) => tag !== row.tag), saved];
    return saved;
  }

  drop(id: string) {
    const row = this.find(id);
    this.rows = this.rows.filter((other) => other !== row);
  }
}

function createRows(server: Server, { paged, put, slugs, silent, inPlace, previews }: Settings) {
  const answer = (row: Row) => (silent && !slugs ? null : row);
  return createCollection({
    staleTime: Infinity,
    gcTime: 3000,
    id: (row: Row) => row.id,
    list: (list: number, cursor?: number) =>
      server.send(() =>
        paged ? pageOf(server.listed(list), cursor, ({ tag }) => tag) : server.listed(list),
      ),
    get: (id) => server.send(() => server.find(id)),
    create: (fields: Omit<Row, 'id'>) => server.send(() => server.store(fields)),
    preview: previews ? (fields) => ({ ...fields, id: `draft-${fields.tag}` }) : undefined,
    place: (rows, row, list) => (row.tag % list ? rows : [...rows, row]),
    update: (id, changes, row) =>
      server.send(() => answer(server.store({ ...server.find(id), ...(put ? row : changes) }))),
    inPlace: inPlace ? ['score'] : [],
    remove: (id) => server.send(() => server.drop(id)),
  });
}

function play(settings: Settings, steps: [(typeof STEPS)[number], number, number][]) {
  const server = new Server(settings);
  let expected = new Map<number, Expected>();
  let counter = 0;
  for (const tag of [++counter, ++counter, ++counter, ++counter]) {
    server.store({ tag, title: tag, score: 0 });
    expected.set(tag, { fields: { title: tag, score: 0 }, fate: 'there' });
  }
  const [rows, destroy] = inPage(() => createRows(server, settings));
  let watchers: Subscription[] = [];
  let details: { id: string; tag: number }[] = [];
  let fault: unknown;

  const shownIn = (list: number) => rows.list(list).value.data;
  const checkRow = (row: Row, where: string) => {
    const wanted = expected.get(row.tag);
    if (!wanted || wanted.fate === 'gone') throw new Error(`${where} revived row ${row.tag}`);
    if (wanted.fate === 'unsure') return;
    wanted.key ??= rows.keyOf(row);
    const { title, score } = row;
    assertSame([{ title, score }, rows.keyOf(row)], [wanted.fields, wanted.key], where);
  };
  const checkDoubles = (shown: readonly Row[] = []) => {
    const counts = [({ tag }: Row) => tag, rows.keyOf].map((by) => new Set(shown.map(by)).size);
    if (counts.some((count) => count < shown.length)) fault ??= new Error('a row is doubled');
  };
  const check = () => {
    if (fault) throw fault;
    for (const list of LISTS) {
      const shown = shownIn(list);
      checkDoubles(shown?.rows);
      shown?.rows.forEach((row) => checkRow(row, `list ${list}`));
      if (!shown || shown.hasMore) continue;
      const due = [...expected].filter(
        ([tag, { fate, unseen }]) => fate === 'there' && !unseen && tag % list === 0,
      );
      const lost = due.filter(([tag]) => !shown.rows.some((row) => row.tag === tag));
      assertSame(lost, [], `rows lost from list ${list}`);
    }
    for (const { data } of details.map(({ id }) => rows.one(id).value)) {
      if (data) checkRow(data, 'a detail');
    }
  };

  const track = (tag: number, outcome$: Observable<Outcome<unknown>>) => {
    const wanted = expected.get(tag) as Expected;
    outcome$.subscribe((outcome) => {
      wanted.unseen = false;
      if (outcome.status !== 'error') return;
      const misaddressed = (outcome.error as { status: number }).status === 404;
      if (misaddressed && wanted.fate !== 'unsure')
        fault ??= new Error(`a write to ${tag} got a 404`);
      wanted.fate = 'unsure';
    });
  };
  /** Acts on a row that the user can see. */
  const withRow = (n: number, work: (row: Row, wanted: Expected) => void) => {
    const row = pick(
      LISTS.flatMap((list) => shownIn(list)?.rows ?? []),
      n,
    );
    if (row) work(row, expected.get(row.tag) as Expected);
  };
  const edit = (n: number, field: 'title' | 'score') =>
    withRow(n, (row, wanted) => {
      const changes = { [field]: ++counter };
      wanted.fields = { ...wanted.fields, ...changes };
      track(row.tag, rows.update(row.id, changes));
    });

  const act: Record<(typeof STEPS)[number], (n: number, m: number) => unknown> = {
    watch: (n) =>
      watchers.push(rows.list(LISTS[n % 2]).subscribe(({ data }) => checkDoubles(data?.rows))),
    open: (n) =>
      withRow(n, ({ id, tag }) => {
        details.push({ id, tag });
        watchers.push(rows.one(id).subscribe());
      }),
    leave: (n) => {
      pick(watchers, n)?.unsubscribe();
      watchers = watchers.filter(({ closed }) => !closed);
    },
    create: () => {
      const tag = ++counter;
      const fields = { title: tag, score: 0 };
      expected.set(tag, { fields, fate: 'there', unseen: !settings.previews });
      track(tag, rows.create({ tag, ...fields }));
    },
    rename: (n) => edit(n, 'title'),
    score: (n) => edit(n, 'score'),
    remove: (n) =>
      withRow(n, (row, wanted) => {
        if (wanted.fate === 'there') wanted.fate = 'gone';
        track(row.tag, rows.remove(row.id));
      }),
    more: (n) => rows.list(LISTS[n % 2]).more(),
    reach: (n) => server.reach(pick(server.requests, n)),
    answer: (n) => server.answer(pick(server.requests, n)),
    fail: (n) => pick(server.requests, n)?.subscriber.error({ status: 400 }),
    invalidate: () => rows.invalidate(),
    wait: (n) => tick(n * 500),
    reset: (n) => {
      if (n % 4) return;
      server.rows = [];
      expected = new Map();
      details = [];
      resetAll();
    },
  };

  try {
    for (const [name, n, m] of steps) {
      act[name](n, m);
      check();
    }
    server.drain(check);
    tick(1000);
    for (const list of LISTS) {
      act.watch(list - 1, 0);
      do {
        server.drain(check);
        rows.list(list).more();
      } while (server.requests.length);
      const shown = [...(shownIn(list)?.rows ?? [])].sort((a, b) => a.tag - b.tag);
      const brief = ({ id, title, score }: Row) => [id, title, score];
      assertSame(shown.map(brief), server.listed(list).map(brief), `list ${list} at rest`);
    }
    assertSame(rows.pending$.value, false, 'writes with no outcome');
  } finally {
    destroy();
    resetAll();
  }
  assertSame(server.requests.length, 0, 'open requests');
}
