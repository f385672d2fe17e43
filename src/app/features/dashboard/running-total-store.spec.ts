import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { provideStateTesting, record, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { anEntry, pushRemoved, pushSaved } from '../time/entry.fixture';
import { RunningTotalStore } from './running-total-store';

describe('RunningTotalStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const store = TestBed.inject(RunningTotalStore);
    const totals = record(store.total$.select(({ seconds }) => seconds));
    pushSaved(anEntry(), 60);
    return { store, totals };
  }

  it('adds what is logged, takes off what is removed, and goes on from a reset', () => {
    const { store, totals } = setUp();
    pushRemoved('b', -15);
    store.reset();
    pushSaved(anEntry(), 5);

    expect(totals.values).toEqual([0, 60, 45, 0, 5]);
  });

  it('holds the last good value once events are missed, until it is reset', () => {
    const { store } = setUp();
    TestBed.inject(TestFeed).resync();
    pushSaved(anEntry(), 5);
    expect(store.total$.value).toEqual({ seconds: 60, failed: true });

    store.reset();
    pushSaved(anEntry(), 7);
    expect(store.total$.value).toEqual({ seconds: 7 });
  });

  it('starts from zero for the next user', () => {
    const { totals } = setUp();
    TestBed.inject(StateRegistry).resetAll();
    pushSaved(anEntry(), 5);

    expect(totals.values).toEqual([0, 60, 0, 5]);
  });
});
