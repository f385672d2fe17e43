import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createQuery } from '@state';
import { provideStateTesting, respond } from '@state/testing';
import { QueryView } from './query-view';

@Component({
  imports: [QueryView],
  template: `
    <app-query-view
      what="the books"
      [state]="state()"
      [empty]="!state().data?.length"
      (retry)="books.invalidate()"
    >
      <p>{{ state().data }}</p>
    </app-query-view>
  `,
})
class Shelf {
  private readonly http = inject(HttpClient);
  readonly books = createQuery({ fetch: () => this.http.get<string[]>('/api/books') });
  readonly state = this.books().asSignal();
}

describe('QueryView', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    const fixture = TestBed.createComponent(Shelf);
    const view: HTMLElement = fixture.nativeElement.firstElementChild;
    // Only waits: the view has to update by itself.
    const shown = async () => {
      await fixture.whenStable();
      return [...view.querySelectorAll('p, button')].map((part) => part.textContent.trim());
    };
    return { fixture, view, shown };
  }

  it('shows data as it arrives, with no click to prompt it', async () => {
    const { fixture, view, shown } = setUp();
    fixture.detectChanges();
    expect([view.textContent, view.ariaBusy]).toEqual(['Loading the books…', 'true']);

    respond('GET', '/api/books', ['Emma']);
    expect(await shown()).toEqual(['Emma']);
    expect(view.ariaBusy).toBe('false');
  });

  it('says so when there is nothing to show', async () => {
    const { shown } = setUp();
    respond('GET', '/api/books', []);

    expect(await shown()).toEqual(['Nothing here yet.']);
  });

  it('shows a failure as a banner, and the data after another try', async () => {
    const { view, shown } = setUp();
    respond('GET', '/api/books', { message: 'Closed today.' }, { status: 503 });
    expect(await shown()).toEqual(['Could not load the books. Closed today.', 'Try again']);

    view.querySelector<HTMLElement>('[role=alert] button')!.click();
    respond('GET', '/api/books', ['Emma']);
    expect(await shown()).toEqual(['Emma']);
  });

  it('keeps the data under the banner when a refresh fails', async () => {
    const { fixture, shown } = setUp();
    respond('GET', '/api/books', ['Emma']);
    fixture.componentInstance.books.invalidate();
    respond('GET', '/api/books', null, { status: 0 });

    expect(await shown()).toEqual([
      'Could not refresh the books. The server did not answer.',
      'Try again',
      'Emma',
    ]);
  });
});
