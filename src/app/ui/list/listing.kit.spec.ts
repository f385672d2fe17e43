import { Location } from '@angular/common';
import { HttpErrorResponse } from '@angular/common/http';
import { provideLocationMocks } from '@angular/common/testing';
import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NavigationEnd, provideRouter, Router } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { createPagedQuery } from '@state';
import { provideStateTesting } from '@state/testing';
import { filter, firstValueFrom, NEVER, of, throwError } from 'rxjs';
import { choicesFrom } from './choices';
import { ListView } from './list-view';
import { listAll, listEndless, Listing, listPages } from './listing';

const NAMES = ['Émile Zola', 'Jane Austen', 'Jan Neruda', 'Straße', 'Homer'];
const id = (name: string) => name;
let names: string[];
let create: () => Listing<string>;

@Component({
  imports: [ListView],
  template: `<app-list-view what="names" searchable [list]="list">{{
    list.rows()
  }}</app-list-view>`,
})
class NamesPage {
  readonly list = create();
}

const twoFrom = (start: number) => ({
  rows: names.slice(start, start + 2),
  total: names.length,
  next: start + 2 < names.length ? start + 2 : null,
});
const whole = () => createPagedQuery({ id, fetch: () => of({ rows: names }) });
const numbered = (pastEnd: 404 | 200 = 200) =>
  createPagedQuery({
    id,
    fetch: ({ page }: { search: string; page: number }) => {
      const answer = twoFrom((page - 1) * 2);
      const isRefused = pastEnd === 404 && !answer.rows.length;
      return isRefused ? throwError(() => new HttpErrorResponse({ status: 404 })) : of(answer);
    },
  });
const endless = () =>
  createPagedQuery({ id, fetch: (_: { search: string }, at?: number) => of(twoFrom(at ?? 0)) });
const all = () => listAll(whole(), (name) => [name], 2);

async function setUp(listing: () => Listing<string>, query = '') {
  [names, create] = [NAMES, listing];
  const routes = [
    { path: 'names', component: NamesPage },
    { path: 'slow', loadComponent: () => new Promise<never>(() => undefined) },
  ];
  TestBed.configureTestingModule({
    providers: [provideStateTesting(), provideRouter(routes), provideLocationMocks()],
  });
  const harness = await RouterTestingHarness.create();
  const { list } = await harness.navigateByUrl(`/names${query}`, NamesPage);
  const page = harness.routeNativeElement!;
  /** Gives the URL, once all is at rest. */
  async function settle() {
    TestBed.tick();
    await harness.fixture.whenStable();
    return TestBed.inject(Location).path();
  }
  await settle();
  return { list, page, settle };
}

describe('a list whose server gives all rows', () => {
  for (const [search, found] of [
    ['zola emile', ['Émile Zola']],
    [' JAN ', ['Jane Austen', 'Jan Neruda']],
    ['strasse', ['Straße']],
    ['.*', []],
  ] as const) {
    it(`finds ${found.length} for "${search}"`, async () => {
      const { list } = await setUp(all, `?search=${encodeURIComponent(search)}`);
      expect(list.rows()).toEqual(found);
    });
  }

  for (const page of ['0', '-1', '1.5', 'two', '1e400']) {
    it(`takes page ${page} for the first`, async () => {
      const { list } = await setUp(all, `?page=${page}`);
      expect(list.rows()).toEqual(NAMES.slice(0, 2));
    });
  }

  it('goes from a page past the end to the last, and keeps other params', async () => {
    const { page, settle } = await setUp(all, '?page=99&from=mail');
    expect(await settle()).toBe('/names?page=3&from=mail');
    expect(page.textContent).toMatch(/Homer.*5 in all.*Page 3 of 3/s);
  });

  it('keeps keys that come while the URL is catching up', async () => {
    const { list, settle } = await setUp(all, '?page=2');
    list.address.type('ja');
    const searched = list.address.searchNow();
    list.address.type('jan ');
    await searched;

    expect(await settle()).toBe('/names?search=ja');
    expect(list.address.text()).toBe('jan ');
  });

  it('drops a search that is not yet sent when the user goes elsewhere', async () => {
    const { list } = await setUp(all);
    list.address.type('ja');
    void TestBed.inject(Router).navigateByUrl('/slow');

    await list.address.searchNow();

    expect(TestBed.inject(Router).currentNavigation()?.extractedUrl.toString()).toBe('/slow');
  });
});

describe('a list of numbered pages', () => {
  for (const pastEnd of [200, 404] as const) {
    it(`steps back from a page that has lost its rows, and now answers ${pastEnd}`, async () => {
      const { list, settle } = await setUp(() => listPages(numbered(pastEnd)), '?page=3');
      names = NAMES.slice(0, 4);
      list.reload();

      expect(await settle()).toBe('/names?page=2');
      expect(list.rows()).toEqual(NAMES.slice(2, 4));
    });

    it(`starts over from a page far past the end that answers ${pastEnd}`, async () => {
      const { page, settle } = await setUp(() => listPages(numbered(pastEnd)), '?page=99');
      expect(await settle()).toBe('/names');
      expect(page.textContent).toContain('Page 1 of 3');
    });
  }
});

describe('a list whose next answer is slow', () => {
  const slow = () =>
    listPages(
      createPagedQuery({
        id,
        fetch: ({ search, page }: { search: string; page: number }) =>
          search ? of({ rows: [] }) : page === 2 ? of(twoFrom(2)) : NEVER,
      }),
    );
  /** Waits for the router alone, as the page is never at rest. */
  async function navigated() {
    await firstValueFrom(
      TestBed.inject(Router).events.pipe(filter((event) => event instanceof NavigationEnd)),
    );
    TestBed.tick();
  }

  it('does not say that there are no rows, going by the last search', async () => {
    const { list, page } = await setUp(slow, '?search=x');
    expect(page.textContent).toContain('No names match “x”.');
    list.address.type('');
    void list.address.searchNow();
    await navigated();

    expect(page.textContent).toContain('Loading the names…');
  });

  it('does not offer a page past the last', async () => {
    const { page } = await setUp(slow, '?page=2');
    const next = page.querySelector<HTMLElement>('[aria-label="Next page"]');
    next?.click();
    await navigated();

    expect(next?.getAttribute('aria-disabled')).toBe('true');
  });
});

describe('an endless list', () => {
  it('adds a page at each click, until there is none', async () => {
    const { page, settle } = await setUp(() => listEndless(endless()));
    for (const count of ['2 of 5', '4 of 5']) {
      expect(page.textContent).toContain(count);
      page.querySelector('button')?.click();
      await settle();
    }
    expect(page.textContent).toContain('5 in all');
    expect(page.querySelector('button')).toBeNull();
  });
});

describe('choicesFrom', () => {
  const toChoice = (name: string) => ({ value: NAMES.indexOf(name), label: name });
  for (const [kind, make] of Object.entries({
    numbered: () => {
      const list = numbered();
      return choicesFrom((page) => list({ search: '', page }), toChoice);
    },
    endless: () => choicesFrom(endless()({ search: '' }), toChoice),
  })) {
    it(`offers the rows of all ${kind} pages, in order`, () => {
      TestBed.configureTestingModule({ providers: [provideStateTesting()] });
      names = NAMES;
      const choices = TestBed.runInInjectionContext(make);
      TestBed.tick();

      expect(choices.options().map(({ value }) => value)).toEqual([0, 4, 2, 1, 3]);
      expect([choices.labelOf('4'), choices.labelOf(9)]).toEqual(['Homer', 9]);
    });
  }
});
