import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { ToastStore } from './toast-store';

describe('ToastStore', () => {
  function show(...texts: string[]) {
    const store = TestBed.inject(ToastStore);
    for (const text of texts) store.show(text);
    return { store, shown: () => store.toasts$.value.map(({ text }) => text) };
  }

  it('shows a repeated message once, as the newest', () => {
    expect(show('a', 'b', 'a').shown()).toEqual(['b', 'a']);
  });

  it('keeps the newest four', () => {
    expect(show('a', 'b', 'c', 'd', 'e').shown()).toEqual(['b', 'c', 'd', 'e']);
  });

  it('dismisses one and leaves the rest', () => {
    const { store, shown } = show('a', 'b', 'c');
    store.dismiss(store.toasts$.value[1]);

    expect(shown()).toEqual(['a', 'c']);
  });

  it('leaves no message for the next user', () => {
    const { shown } = show('a');
    TestBed.inject(StateRegistry).resetAll();

    expect(shown()).toEqual([]);
  });
});
