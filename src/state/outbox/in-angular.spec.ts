import { ApplicationRef, PLATFORM_ID } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  createCommand,
  createQuery,
  offlineCommand,
  offlineQuery,
  Outbox,
  provideOffline,
} from '@state';
import { record } from '@state/testing';
import { filter, firstValueFrom, of, throwError } from 'rxjs';
import { inApp } from '../kit.fixture';

describe('working offline, in an app', () => {
  it('leaves Angular stable while a call waits for its next attempt', async () => {
    const database = `spec-${crypto.randomUUID()}`;
    TestBed.configureTestingModule({ providers: [provideOffline({ database })] });
    const later = { status: 429, headers: new Headers({ 'Retry-After': '3600' }) };
    const save = inApp(() =>
      createCommand({ run: () => throwError(() => later), offline: offlineCommand('save') }),
    );
    save();
    const { calls$ } = TestBed.inject(Outbox);
    await firstValueFrom(calls$.pipe(filter(([call]) => !!call.error)));

    await TestBed.inject(ApplicationRef).whenStable();
    expect(calls$.value.map(({ status }) => status)).toEqual(['waiting']);
    TestBed.resetTestingModule();
    indexedDB.deleteDatabase(database);
  });

  it('stores nothing on the server, where commands and queries are ordinary ones', () => {
    const open = spyOn(indexedDB, 'open');
    TestBed.configureTestingModule({
      providers: [provideOffline(), { provide: PLATFORM_ID, useValue: 'server' }],
    });
    const save = inApp(() => createCommand({ run: () => of(1), offline: offlineCommand('save') }));
    const query = inApp(() => createQuery({ fetch: () => of(2), offline: offlineQuery('load') }));

    expect(record(save()).values).toEqual([{ status: 'success', value: 1 }]);
    expect(record(query()).last?.data).toBe(2);
    expect(open).not.toHaveBeenCalled();
  });

  it('says what the app lacks', () => {
    const create = () => createQuery({ fetch: () => of(2), offline: offlineQuery('rates') });
    expect(() => inApp(create)).toThrowError(/"rates" works offline, which needs provideOffline/);
  });
});
