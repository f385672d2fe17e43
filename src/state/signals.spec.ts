import { Component, effect, inject, Injectable, input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { form } from '@angular/forms/signals';
import { provideRouter, Router, RouterOutlet } from '@angular/router';
import { createCommand, createDraft, createQuery, createStore, draftModel } from '@state';
import { of } from 'rxjs';
import { inApp, manual, useKit } from './kit.fixture';

@Injectable({ providedIn: 'root' })
class Books {
  readonly title = createQuery({ fetch: (id: number) => of(`book ${id}`) });
  readonly seen: string[] = [];
}

@Component({ selector: 'app-book', template: '{{ title().data }}' })
class Book {
  private readonly books = inject(Books);
  readonly bookId = input.required<number>();
  readonly title = this.books.title.follow(this.bookId).asSignal();
  readonly log = effect(() => this.books.seen.push(`${this.bookId()}: ${this.title().data}`));
}

@Component({ imports: [Book], template: '<app-book [bookId]="id()" />' })
class Shelf {
  readonly id = signal(1);
}

@Component({ imports: [RouterOutlet], template: '<router-outlet />' })
class Shell {}

describe('among signals,', () => {
  const reported = useKit();

  it('follow waits for a required input inside a routed page', async () => {
    jasmine.clock().uninstall();
    TestBed.configureTestingModule({
      providers: [provideRouter([{ path: 'shelf', component: Shelf }])],
    });
    const fixture = TestBed.createComponent(Shell);
    await fixture.whenStable();
    await TestBed.inject(Router).navigateByUrl('/shelf', { skipLocationChange: true });
    TestBed.tick();
    expect([fixture.nativeElement.textContent, reported]).toEqual(['book 1', []]);
  });

  it("follow never pairs a new input with the last one's data", () => {
    const fixture = TestBed.createComponent(Shelf);
    fixture.detectChanges();
    fixture.componentInstance.id.set(2);
    fixture.detectChanges();
    expect(TestBed.inject(Books).seen).toEqual(['1: book 1', '2: book 2']);
  });

  it('an effect that calls a command does not repeat it for what the command reads', () => {
    const locale = signal('en');
    const run = jasmine.createSpy().and.callFake(() => of(locale()));
    const save = inApp(() => createCommand({ run, key: () => locale() }));
    inApp(() => effect(() => save(1)));
    TestBed.tick();
    locale.set('fr');
    TestBed.tick();
    expect(run).toHaveBeenCalledTimes(1);
  });

  it('an effect that writes does not depend on what subscribers read', () => {
    const other = signal(0);
    const page = inApp(() => createStore(0));
    page.subscribe(() => other());
    inApp(() => effect(() => page.set(1)));
    TestBed.tick();
    page.set(5);
    other.set(1);
    TestBed.tick();
    expect(page.value).toBe(5);
  });

  it('a form on a draft keeps two edits that one subscriber makes', () => {
    const draft = inApp(() => createDraft({ a: 'x', b: 'y' }));
    const fields = inApp(() => form(draftModel(draft)));
    const { send, requests } = manual<void>();
    inApp(() => createCommand({ run: send }))().subscribe(() => {
      fields.a().value.set('');
      fields.b().value.set('');
    });
    requests[0].answer();
    expect(draft.value).toEqual({ a: '', b: '' });
  });
});
