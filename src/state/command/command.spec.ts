import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  batch,
  CommandOptions,
  Concurrency,
  createCommand,
  createStore,
  derive,
  provideStateDefaults,
} from '@state';
import { marbles, record } from '@state/testing';
import { EMPTY, map, mergeMap, of, throwError } from 'rxjs';
import { errorLike, inApp, inPage, manual, raise, resetAll, tick, useKit } from '../kit.fixture';
import { brief, manualQuery } from '../query/query.fixture';

describe('createCommand', () => {
  const reported = useKit();
  type Options = Partial<CommandOptions<string, string>>;
  function setUp(options?: Options) {
    const server = manual<string, string>();
    return { ...server, command: inApp(() => createCommand({ run: server.send, ...options })) };
  }
  function appending(options?: Options) {
    const text = inApp(() => createStore(''));
    const optimistic = (letter: string) => text.optimistic((all) => all + letter);
    return { ...setUp({ optimistic, ...options }), text, shown: record(text) };
  }

  it('runs once, whether nobody subscribes, or many, or one comes late', () => {
    const { command, requests } = setUp({ concurrency: 'merge' });
    command('unwatched');
    const outcome$ = command('a');
    const seen = [record(outcome$), record(outcome$), record(outcome$)];
    record(outcome$).stop();
    requests[1].answer('A');
    seen.push(record(outcome$));
    expect(requests.map(({ arg }) => arg)).toEqual(['unwatched', 'a']);
    for (const { values, completed } of seen)
      expect([values, completed]).toEqual([[{ status: 'success', value: 'A' }], true]);
  });

  it('takes the last value as the result, or undefined if there is none', () => {
    const outcomes = [of('progress', 'done'), EMPTY].map(
      (run$) => record(inApp(() => createCommand<void, unknown>({ run: () => run$ }))()).last,
    );
    expect(outcomes).toEqual([
      { status: 'success', value: 'done' },
      { status: 'success', value: undefined },
    ]);
  });

  it('tells what is pending, by key', () => {
    const { command, requests } = setUp({ key: (id) => ({ id }) });
    const [any, a] = [record(command.pending$), record(command.pendingFor({ id: 'a' }))];
    ['a', 'a', 'b'].forEach((id) => command(id));
    [0, 2].forEach((index) => requests[index].answer(''));
    expect([any.values, a.values]).toEqual([
      [false, true],
      [false, true, false],
    ]);
    requests[1].answer('');
    expect(any.last).toBeFalse();
  });

  it('shows no error for a call that its own `run` cancels with resetAll', () => {
    const { command } = setUp({ run: () => (resetAll(), throwError(() => 'expired')) });
    expect([record(command('a')).last?.status, command.error$.value]).toEqual([
      'cancelled',
      undefined,
    ]);
  });

  it("gives a call's outcome before it starts the next in the queue", () => {
    const server = manual<string, string>();
    const { command } = setUp({ run: (arg) => (arg === 'b' ? raise() : server.send(arg)) });
    command('a');
    command('b').subscribe(resetAll);
    command('c');
    server.requests[0].answer('A');
    expect(server.requests.map(({ arg }) => arg)).toEqual(['a']);
  });

  describe('when it fails', () => {
    it('gives an outcome, not an error, and works on', async () => {
      const { command } = setUp({ run: (arg) => (arg ? of(arg) : raise('empty')) });
      const outcomes = ['', 'a'].map((arg) => record(command(arg)).last);
      await Promise.resolve();
      expect([outcomes, reported]).toEqual([
        [
          { status: 'error', error: 'empty' },
          { status: 'success', value: 'a' },
        ],
        [],
      ]);
    });

    it('reports a failure that nobody watches', async () => {
      const { command, requests } = setUp({ concurrency: 'merge' });
      command('never watched');
      record(command('left')).stop();
      requests.forEach((request) => request.fail(request.arg));
      await Promise.resolve();
      expect(reported).toEqual(['never watched', 'left']);
    });

    it('shows it in error$ instead, until the next call or a reset', async () => {
      const { command, requests } = setUp();
      const errors = record(command.error$);
      for (const index of [0, 1]) {
        command('a');
        requests[index].fail('no');
      }
      resetAll();
      await Promise.resolve();
      expect([errors.values, reported]).toEqual([
        [undefined, 'no', undefined, 'no', undefined],
        [],
      ]);
    });

    it('takes back the changes of an `optimistic` that throws, and sends nothing', () => {
      const text = inApp(() => createStore(''));
      const { command, requests } = setUp({
        optimistic: () => [text.optimistic(() => 'x'), raise('bad')],
      });
      expect([record(command('a')).last, text.value, requests, command.pending$.value]).toEqual([
        { status: 'error', error: 'bad' },
        '',
        [],
        false,
      ]);
    });

    it('goes on with the queue when the ErrorHandler itself throws', () => {
      TestBed.overrideProvider(ErrorHandler, { useValue: { handleError: raise } });
      const { command, requests } = setUp({ onSuccess: () => raise() });
      const first = record(command('a'));
      command('b');
      requests[0].answer('A');
      expect([first.last?.status, requests.length]).toEqual(['success', 2]);
      expect(() => tick(0)).toThrowError('boom');
    });

    it('stays a success if what follows the answer throws', () => {
      const invalidate = jasmine.createSpy();
      const { command } = setUp({
        run: (arg) => of(arg),
        onSuccess: () => raise('apply'),
        invalidates: () => [{ invalidate: () => raise('reload') }, { invalidate }],
      });
      expect([record(command('a')).last?.status, reported]).toEqual([
        'success',
        ['apply', 'reload'],
      ]);
      expect(invalidate).toHaveBeenCalledTimes(1);
    });
  });

  describe('with overlapping calls', () => {
    const policies: [Concurrency | undefined, string[]][] = [
      [undefined, ['----(s|)', '--------(s|)', '------------(s|)']],
      ['merge', ['----(s|)', '-----(s|)', '------(s|)']],
      ['switch', ['-(c|)', '--(c|)', '------(s|)']],
      ['exhaust', ['----(s|)', '-(c|)', '--(c|)']],
    ];
    for (const [concurrency, expected] of policies) {
      it(`follows ${concurrency ?? 'concat, unless told otherwise'}`, () =>
        marbles(({ cold, expectObservable }) => {
          const { command } = setUp({ concurrency, run: () => cold('----(r|)') });
          expected.forEach((diagram, frame) => {
            const outcome$ = cold(`${'-'.repeat(frame)}(x|)`).pipe(
              mergeMap(command),
              map(({ status }) => status[0]),
            );
            expectObservable(outcome$).toBe(diagram);
          });
        }));
    }

    it('applies the policy per key', () => {
      const { command, open } = setUp({ concurrency: 'switch', key: (arg) => arg[0] });
      const outcomes = ['A1', 'B', 'A2'].map((arg) => record(command(arg)));
      expect([open(), outcomes.map(({ last }) => last?.status)]).toEqual([
        ['B', 'A2'],
        ['cancelled', undefined, undefined],
      ]);
    });

    it('tells keys that are not plain data apart by identity', () => {
      const files: Record<string, Blob> = { a: new Blob(), b: new Blob() };
      const { command, open } = setUp({ key: (name) => files[name] });
      ['a', 'b', 'a'].forEach((name) => command(name));
      expect(open()).toEqual(['a', 'b']);
    });

    it('takes its policy from the defaults', () => {
      TestBed.configureTestingModule({
        providers: [provideStateDefaults({ command: { concurrency: 'merge' } })],
      });
      const { command, open } = setUp();
      ['a', 'b'].forEach((arg) => command(arg));
      expect(open()).toEqual(['a', 'b']);
    });

    it('shows queued changes at once, and takes back only the one that fails', () => {
      const { command, requests, shown } = appending();
      [...'abc'].forEach((letter) => record(command(letter)));
      requests[0].answer('');
      requests[1].fail();
      requests[2].answer('');
      expect(shown.values).toEqual(['', 'a', 'ab', 'abc', 'ac']);
    });

    it('swaps a replaced change in one emission, and never shows a dropped one', () => {
      const values = (['switch', 'exhaust'] as const).map((concurrency) => {
        const { command, shown } = appending({ concurrency });
        [...'ab'].forEach((letter) => command(letter));
        return shown.values;
      });
      expect(values).toEqual([
        ['', 'a', 'b'],
        ['', 'a'],
      ]);
    });

    it('never sends a call that is replaced before it starts', () => {
      const { command, requests } = setUp({ concurrency: 'switch' });
      batch(() => (command('a'), command('b')));
      expect(requests.map(({ arg }) => arg)).toEqual(['b']);
    });

    it('leaves alone a change that was made outside the call', () => {
      const { command, requests, text } = appending();
      record(command('a'));
      text.optimistic((all) => all + 'x');
      requests[0].fail();
      expect(text.value).toBe('x');
    });

    it('works through a long queue of calls that end at once', () => {
      const { send, requests } = manual<string, string>();
      const { command } = setUp({ run: (arg) => (arg ? send(arg) : of(arg)) });
      command('first');
      for (let i = 0; i < 5000; i++) command('');
      requests[0].answer('');
      expect(command.pending$.value).toBeFalse();
    });
  });

  describe('after the answer', () => {
    it('confirms, applies and invalidates in one emission, before the outcome', () => {
      const list = manualQuery();
      const editing = inApp(() => createStore(true));
      const { command, requests } = setUp({
        optimistic: (text) => list.query().optimistic((all) => all + text),
        onSuccess: (saved, sent) => {
          list.query().update((all) => all.replace(sent, saved));
          editing.set(false);
        },
        invalidates: () => [list.query],
      });
      list.query().set('a');
      const seen = record(
        derive(
          [list.query(), editing, command.pending$],
          (state, ...flags) => `${brief(state)} ${flags}`,
        ),
      );
      const outcome = record(command('b').pipe(map(() => seen.last)));
      requests[0].answer('B');
      expect(seen.values).toEqual(['a true,false', 'ab true,true', 'aB… false,false']);
      expect([outcome.last, requests.length, list.requests.length]).toEqual([
        'aB… false,false',
        1,
        1,
      ]);
    });

    it('drops a load that may predate the write', () => {
      const list = manualQuery();
      const seen = record(list.query().select(({ data }) => data));
      setUp({ run: (arg) => of(arg), invalidates: () => [list.query()] }).command('a');
      list.requests[0].answer('before');
      list.requests[1].answer('after');
      expect(seen.values).toEqual([undefined, 'after']);
    });

    it('invalidates for a started call that fails or is cancelled, but not for one never sent', () => {
      const invalidated: string[] = [];
      const { command, requests } = setUp({
        invalidates: (arg) => [{ invalidate: () => invalidated.push(arg) }],
      });
      ['failed', 'cancelled', 'queued'].forEach((arg) => record(command(arg)));
      requests[0].fail();
      resetAll();
      expect([invalidated, requests.length]).toEqual([['failed', 'cancelled'], 2]);
    });
  });

  describe('with awaitRefresh', () => {
    function crediting(options?: Options) {
      const balance = manualQuery();
      balance.query().set('10');
      const watcher = record(balance.query());
      const invalidates = () => [balance.query, { invalidate: () => undefined }];
      return { ...setUp({ awaitRefresh: true, invalidates, ...options }), balance, watcher };
    }

    it('confirms only once the balance has reloaded, each time', () => {
      const { command, requests, balance } = crediting();
      ['9', '8'].forEach((expected, index) => {
        const confirmed = record(command('1').pipe(map(() => balance.query().value.data)));
        requests[index].answer('');
        expect([confirmed.values, command.pending$.value]).toEqual([[], true]);
        balance.requests[index].answer(expected);
        expect(confirmed.values).toEqual([expected]);
      });
    });

    it('is still a success if the reload fails, is left, or is not watched', () => {
      const { command, requests, balance, watcher } = crediting();
      const statuses = [() => balance.requests[0].fail(), () => watcher.stop(), () => 0].map(
        (then, index) => {
          const outcome = record(command('1'));
          requests[index].answer('');
          then();
          return outcome.last?.status;
        },
      );
      expect(statuses).toEqual(['success', 'success', 'success']);
    });

    it('is still a success if `settled` errors or throws', () => {
      const statuses = [() => throwError(() => 'no'), raise].map((settled) => {
        const invalidates = () => [{ invalidate: () => undefined, settled }];
        const { command } = setUp({ run: (arg) => of(arg), awaitRefresh: true, invalidates });
        return record(command('a')).last?.status;
      });
      expect(statuses).toEqual(['success', 'success']);
    });

    it('does not deadlock on the pending change of the next call in the queue', () => {
      const { command, requests, balance } = crediting({
        optimistic: () => balance.query().optimistic((text) => `${text}-`),
      });
      const outcomes = [record(command('1')), record(command('2'))];
      requests[0].answer('');
      requests[1].answer('');
      balance.requests[0].answer('8');
      expect(outcomes.map(({ last }) => last?.status)).toEqual(['success', 'success']);
    });

    it('under switch, does not call a write cancelled that has succeeded', () => {
      const { query, requests: loads } = manualQuery();
      const { command, requests } = setUp({
        concurrency: 'switch',
        invalidates: () => [query],
        awaitRefresh: true,
      });
      record(query());
      const first = record(command('a'));
      requests[0].answer('A');
      command('b');
      loads.at(-1)?.answer('reloaded');
      expect(first.values).toEqual([{ status: 'success', value: 'A' }]);
    });

    it('under exhaust, drops a second click during the reload', () => {
      const { command, requests } = crediting({ concurrency: 'exhaust' });
      command('1');
      requests[0].answer('');
      expect(record(command('1')).last).toEqual({ status: 'cancelled' });
    });
  });

  describe('lifetime', () => {
    it('runs calls already made to their end after its page closes, and takes no new one', async () => {
      const { send, requests } = manual<string, string>();
      const onSuccess = jasmine.createSpy();
      const [command, leave] = inPage(() => createCommand({ run: send, onSuccess }));
      const errors = record(command.error$);
      ['a', 'b'].forEach((arg) => command(arg));
      leave();
      requests[0].answer('A');
      requests[1].fail('lost');
      await Promise.resolve();
      expect(onSuccess).toHaveBeenCalledOnceWith('A', 'a');
      expect([errors.completed, reported, record(command('c')).last]).toEqual([
        true,
        ['lost'],
        { status: 'cancelled' },
      ]);
    });

    for (const [end, finish] of [
      ['resetAll', resetAll],
      ['the end of the app', () => TestBed.resetTestingModule()],
    ] as const) {
      it(`cancels running and queued calls at ${end}, those of closed pages too`, () => {
        const { command, requests, text } = appending();
        const orphan = manual<string, string>();
        const [closed, leave] = inPage(() => createCommand({ run: orphan.send }));
        const outcomes = [command('a'), command('b'), closed('c')].map(record);
        leave();
        finish();
        expect(outcomes.map(({ last }) => last?.status)).toEqual(Array(3).fill('cancelled'));
        expect([requests.map(({ open }) => open), orphan.open(), text.value]).toEqual([
          [false],
          [],
          '',
        ]);
      });
    }

    it('is cancelled by resetAll in each spell of work, even by one from its own `run`', () => {
      const onSuccess = jasmine.createSpy();
      const { command } = setUp({
        run: (text) => (text === 'reset' && resetAll(), of(text)),
        onSuccess,
      });
      command('first');
      expect(record(command('reset')).values).toEqual([{ status: 'cancelled' }]);
      expect(onSuccess).toHaveBeenCalledTimes(1);
    });

    it('reports a failure that comes just as the page that watched it closes', async () => {
      const { send, requests } = manual<void>();
      const [command, leave] = inPage(() => createCommand({ run: send }));
      record(command.error$);
      command();
      batch(() => (leave(), requests[0].fail('down')));
      await Promise.resolve();
      expect(reported).toEqual(['down']);
    });

    it('survives resetAll with keepOnReset, or when it calls it on success', () => {
      const kept = setUp({ keepOnReset: true });
      kept.command('a');
      const signIn = setUp({ run: (arg) => of(arg), onSuccess: resetAll });
      expect([record(signIn.command('a')).last?.status, kept.open()]).toEqual(['success', ['a']]);
    });

    it('ends a subscriber that calls it without end', () => {
      const { command } = setUp({ name: 'save', run: (arg) => of(arg) });
      const looper = record(command.pending$.pipe(map((pending) => pending || command('a'))));
      expect(looper.error).toEqual(errorLike(/Command "save" was written 10,000 times/));
    });
  });
});
