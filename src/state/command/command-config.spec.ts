import { HttpEventType } from '@angular/common/http';
import { CommandConfig, createCommand, createStore, derive } from '@state';
import { record } from '@state/testing';
import { firstValueFrom, Subject } from 'rxjs';
import { errorLike, inApp, manual, raise, resetAll, useKit } from '../kit.fixture';

describe('createCommand', () => {
  const reported = useKit();
  function setUp(options?: Partial<CommandConfig<string, void>>) {
    const server = manual<void, string>();
    const command = inApp(() => createCommand({ run: server.send, key: (id) => id, ...options }));
    return { ...server, command };
  }

  it('takes a Promise', async () => {
    const double = inApp(() => createCommand({ run: async (n: number) => n * 2 }));
    expect(await firstValueFrom(double(2))).toEqual({ status: 'success', value: 4 });
  });

  describe('errorFor', () => {
    it("lasts until its own key's next call", () => {
      const { command, requests } = setUp();
      const errors = record(command.errorFor('a'));
      command('a');
      requests[0].fail('full');
      command('b');
      expect([errors.last, command.errorFor('b').value]).toEqual(['full', undefined]);
      command('a');
      expect(errors.values).toEqual([undefined, 'full', undefined]);
    });

    it('keeps only the failures of its key from ErrorHandler', async () => {
      const { command, requests } = setUp();
      record(command.errorFor('a'));
      ['a', 'b'].forEach((id) => command(id));
      requests.forEach((request) => request.fail(request.arg));
      await Promise.resolve();
      expect(reported).toEqual(['b']);
    });

    it('is cleared for one key, for all, and by resetAll', () => {
      const { command, requests } = setUp();
      const streams = [command.errorFor('a'), command.errorFor('b'), command.error$];
      const seen = record(
        derive(streams, (...errors) => errors.map((error) => error ?? '-').join('')),
      );
      const left = [
        () => command.clearError('a'),
        () => command.clearError('b'),
        () => command.clearError(),
        resetAll,
      ].map((clear) => {
        ['a', 'b'].forEach((id) => command(id));
        requests.forEach((request) => request.fail(request.arg));
        clear();
        return seen.last;
      });
      expect(left).toEqual(['-bb', 'a--', '---', '---']);
    });
  });

  describe('onError', () => {
    it('runs in the emission of the rollback, and counts as watching', async () => {
      const [text, notice] = inApp(() => [createStore('old'), createStore('')]);
      const { command, requests } = setUp({
        optimistic: () => text.optimistic(() => 'new'),
        onError: (error, id) => notice.set(`${id}: ${error}`),
      });
      const seen = record(derive([text, notice], (...parts) => parts.join('|')));
      command('a');
      requests[0].fail('full');
      await Promise.resolve();
      expect([seen.values, reported]).toEqual([['old|', 'new|', 'old|a: full'], []]);
    });

    it('is not called for a cancelled call, and cannot stop the queue', () => {
      const { command, requests } = setUp({ onError: () => raise() });
      ['a', 'a'].forEach((id) => command(id));
      requests[0].fail();
      expect(requests.length).toBe(2);
      resetAll();
      expect(reported).toEqual([errorLike(/boom/)]);
    });
  });

  it("tells each key's upload progress while its call runs", () => {
    const events = { a: new Subject<object>(), b: new Subject<object>() };
    const upload = inApp(() =>
      createCommand({ run: (id: 'a' | 'b') => events[id], key: (id) => id }),
    );
    const seen = [record(upload.progressFor('a')), record(upload.progressFor('b'))];
    upload('a');
    upload('b');
    events.a.next({ type: HttpEventType.Sent });
    events.a.next({ type: HttpEventType.UploadProgress, loaded: 1, total: 4 });
    events.b.next({ type: HttpEventType.UploadProgress, loaded: 1 });
    events.a.next({ type: HttpEventType.DownloadProgress, loaded: 1, total: 2 });
    events.a.complete();
    expect(seen.map(({ values }) => values)).toEqual([[undefined, 0.25, undefined], [undefined]]);
  });
});
