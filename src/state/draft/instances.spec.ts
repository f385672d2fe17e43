import { createDraft } from '@state';
import { inApp, useKit } from '../kit.fixture';

class Address {
  constructor(
    readonly city: string,
    readonly zip: string,
  ) {}

  get line() {
    return `${this.zip} ${this.city}`;
  }
}

describe('a draft of values that are not plain', () => {
  useKit();
  const draftOf = <T>(saved: T) => inApp(() => createDraft(saved));

  it('keeps the class, and is clean again when the content is typed back', () => {
    const draft = draftOf(new Address('Oslo', '1'));
    draft.patch({ city: 'Rome' });
    expect([draft.value.line, draft.dirty$.value]).toEqual(['1 Rome', true]);
    draft.patch({ city: 'Oslo' });
    expect(draft.dirty$.value).toBeFalse();
  });

  it('rebases an instance field by field', () => {
    const draft = draftOf({ home: new Address('Oslo', '1') });
    draft.set({ home: new Address('Rome', '1') });
    draft.rebase({ home: new Address('Bern', '2') });
    expect([draft.value.home.line, draft.conflicts$.value]).toEqual(['2 Rome', ['home.city']]);
    draft.set({ home: new Address('Bern', '2') });
    expect([draft.dirty$.value, draft.conflicts$.value]).toEqual([false, []]);
  });

  it('compares by its text form what has one, and takes it as one field', () => {
    const link = (path: string) => new URL(path, 'https://example.com');
    const draft = draftOf({ link: link('a'), note: '' });
    draft.patch({ link: link('b') });
    draft.rebase({ link: link('a'), note: 'new' });
    expect(draft.conflicts$.value).toEqual([]);
    draft.rebase({ link: link('c'), note: 'new' });
    expect([draft.value.link.pathname, draft.conflicts$.value]).toEqual(['/b', ['link']]);
  });

  it('never takes for equal what it cannot see into', () => {
    class Attachment {
      readonly #file = new File([], 'a');
      toJSON() {
        return this.#file.name;
      }
    }
    for (const make of [() => new File([], 'a'), () => new Attachment()]) {
      const draft = draftOf<object>(make());
      const edited = make();
      draft.set(edited);
      expect([draft.value === edited, draft.dirty$.value]).toEqual([true, true]);
    }
  });

  it('keeps symbol keys and a null prototype through a rebase', () => {
    const key = Symbol('key');
    const make = (a: number, b: number) => Object.assign(Object.create(null), { a, [key]: b });
    const draft = draftOf(make(1, 1));
    draft.set(make(1, 2));
    draft.rebase(make(2, 1));
    const { value } = draft;
    expect([value.a, value[key], Object.getPrototypeOf(value)]).toEqual([2, 2, null]);
  });

  it('does not count the tag that Signal Forms puts on a row', () => {
    const draft = draftOf({ rows: [{ text: 'a' }] });
    Object.assign(draft.value.rows[0], { [Symbol()]: Symbol('id:1') });
    draft.set({ rows: [{ text: 'b' }] });
    draft.rebase({ rows: [{ text: 'a' }] });
    expect(draft.conflicts$.value).toEqual([]);
  });
});
