import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { everyOrder, provideStateTesting, record, respond } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { anEntry, pushSaved } from '../time/entry.fixture';
import { ticksUpTo } from './chart-scale';
import { HoursStore } from './hours-store';

const days = (...hours: number[]) => hours.map((h, n) => ({ day: `${n}`, seconds: h * 3600 }));

describe('HoursStore', () => {
  it('draws once for each change of size or data, with margins that fit the data', () => {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const store = TestBed.inject(HoursStore);
    store.resize({ width: 232, height: 140 });
    const scales = record(store.scale$);
    respond('GET', '/api/hours', days(1, 4));
    store.resize({ width: 432, height: 140 });
    pushSaved(anEntry());
    respond('GET', '/api/hours', days(1, 200));

    expect(scales.values.slice(1).map(({ x, y }) => [x(0), x(2), y(0), y(2)])).toEqual([
      [32, 232, 112, 62],
      [32, 432, 112, 62],
      [48, 432, 112, 111],
    ]);
  });

  it('picks round ticks that reach the highest day', () => {
    expect([0, 0.3, 7, 38.75, 460].map((max) => ticksUpTo(max).join())).toEqual([
      '0,1',
      '0,1',
      '0,2,4,6,8',
      '0,10,20,30,40',
      '0,100,200,300,400,500',
    ]);
  });

  it('ends on the chosen period and the latest hours, in any order of answers', () =>
    everyOrder(
      () => {
        signInAs();
        const store = inject(HoursStore);
        const shown = record(store.days$);
        let hours = 1;
        return {
          server: ({ params }) => days(...Array(Number(params.get('days'))).fill(hours)),
          actions: {
            'choose 2 days': () => store.showLast(2),
            'someone logs an hour': () => (hours++, pushSaved(anEntry())),
          },
          atRest: () => expect(shown.last).toEqual(days(2, 2)),
        };
      },
      { failures: false },
    ));
});
