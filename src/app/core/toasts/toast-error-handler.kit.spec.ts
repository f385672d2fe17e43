import { HttpClient } from '@angular/common/http';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createCommand } from '@state';
import { provideStateTesting, respond } from '@state/testing';
import { ToastErrorHandler } from './toast-error-handler';
import { ToastList } from './toast-list';

describe('ToastErrorHandler', () => {
  function setUp() {
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), { provide: ErrorHandler, useClass: ToastErrorHandler }],
    });
    const fixture = TestBed.createComponent(ToastList);
    const list: HTMLElement = fixture.nativeElement;
    const run = () => TestBed.inject(HttpClient).post('/api/books', {});
    return {
      log: spyOn(console, 'error'),
      save: TestBed.runInInjectionContext(() => createCommand({ run })),
      passing: () => list.querySelectorAll('.passing').length,
      dismiss: () => list.querySelector('button')!.click(),
      shown: async () => {
        await new Promise<void>(queueMicrotask);
        await fixture.whenStable();
        return [...list.querySelectorAll('.danger p')].map((toast) => toast.textContent);
      },
    };
  }

  for (const [status, body, text] of [
    [409, { message: 'It is <b>on loan</b>.' }, 'It is <b>on loan</b>.'],
    [404, 'Not found', 'The server answered with error 404.'],
    [502, null, 'The server answered with error 502. The change may not have been saved.'],
    [0, null, 'The server did not answer. The change may not have been saved.'],
  ] as const) {
    it(`explains status ${status} from a command that nobody watches, each time`, async () => {
      const { save, shown, dismiss, log } = setUp();
      for (let time = 0; time < 2; time++) {
        save();
        respond('POST', '/api/books', body, { status });
        expect(await shown()).toEqual([text]);
        dismiss();
      }
      expect(log).not.toHaveBeenCalled();
    });
  }

  it('lets a failure go by itself once the user saves again, unless that fails too', async () => {
    const { save, shown, passing } = setUp();
    const counts: number[] = [];
    for (const status of [502, 502, 200]) {
      save();
      respond('POST', '/api/books', null, { status });
      await shown();
      counts.push(passing());
    }
    expect(counts).toEqual([0, 0, 1]);
  });

  it('logs every fault in the code, but shows one that repeats only once', async () => {
    const { shown, dismiss, log } = setUp();
    const fault = new TypeError('book is undefined');
    TestBed.inject(ErrorHandler).handleError(fault);
    expect(await shown()).toEqual(['Something went wrong.']);

    dismiss();
    TestBed.inject(ErrorHandler).handleError(fault);
    expect(await shown()).toEqual([]);
    expect(log.calls.allArgs()).toEqual([[fault], [fault]]);
  });
});
