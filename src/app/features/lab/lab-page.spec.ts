import { TestBed } from '@angular/core/testing';
import { provideStateTesting, marbles } from '@state/testing';
import { NetworkStore } from '../../core/network/network-store';
import { LabPage } from './lab-page';

describe('LabPage', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    const fixture = TestBed.createComponent(LabPage);
    const page: HTMLElement = fixture.nativeElement;
    const texts = (selector: string) => {
      fixture.detectChanges();
      return [...page.querySelectorAll(selector)].map((it) => it.textContent.trim());
    };
    return { fixture, page, texts };
  }

  it('draws a run as it goes, each bar where it happened', () => {
    const { fixture, page, texts } = setUp();
    const concat = 'section:is([aria-label^=Four]) .track:nth-of-type(5) span';
    let midway: string[] = [];
    marbles(({ act }) =>
      act('o 1500ms m', { o: () => fixture.detectChanges(), m: () => (midway = texts(concat)) }),
    );

    expect(midway).toEqual(['A ✓', 'B']);
    expect(texts(concat)).toEqual(['A ✓', 'B ✓', 'C ✓']);
    expect(
      [...page.querySelectorAll<HTMLElement>(concat)].map((it) => it.style.gridColumn),
    ).toEqual(['1 / span 10', '11 / span 10', '21 / span 10']);
    expect(texts('app-experiment-card button')).toEqual(Array(5).fill('Run again'));
  });

  it('sets the faults, and follows when they are turned off elsewhere', () => {
    const { fixture, page, texts } = setUp();
    const network = TestBed.inject(NetworkStore);
    fixture.detectChanges();
    const [latency, , lostAnswers, offline] = page.querySelectorAll('input');
    Object.assign(latency, { value: 750 }).dispatchEvent(new Event('input'));
    Object.assign(lostAnswers, { value: 40 }).dispatchEvent(new Event('input'));
    offline.click();

    expect(texts('label')).toContain('Latency: 750 ms');
    expect(network.faults$.value).toEqual({
      latency: 750,
      lostRequests: 0,
      lostAnswers: 40,
      offline: true,
    });

    network.turnOff();
    fixture.detectChanges();
    expect([latency.value, offline.checked]).toEqual(['0', false]);
  });
});
