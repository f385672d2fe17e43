import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createQuery } from '@state';
import { provideStateTesting, record, respond } from '@state/testing';
import { ActivityBar } from './activity-bar';

describe('ActivityBar', () => {
  it('shows a bar while a request runs, and a notice from its first failure to its end', () => {
    TestBed.configureTestingModule({ providers: [provideStateTesting({ retries: true })] });
    const fixture = TestBed.createComponent(ActivityBar);
    const shown = () => {
      fixture.detectChanges();
      const element: HTMLElement = fixture.nativeElement;
      return [!!element.querySelector('.bar'), element.textContent.includes('Trying again')];
    };
    const query = TestBed.runInInjectionContext(() =>
      createQuery({ fetch: () => inject(HttpClient).get('/a') }),
    );
    expect(shown()).toEqual([false, false]);
    const watcher = record(query());
    expect(shown()).toEqual([true, false]);
    respond('GET', '/a', null, { status: 503 });
    expect(shown()).toEqual([true, true]);
    watcher.stop();
    expect(shown()).toEqual([false, false]);
  });
});
