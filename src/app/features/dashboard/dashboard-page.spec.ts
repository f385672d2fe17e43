import { TestBed } from '@angular/core/testing';
import { provideStateTesting, respond, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { anEntry, pushSaved } from '../time/entry.fixture';
import { DashboardPage } from './dashboard-page';

describe('DashboardPage', () => {
  it('goes on showing the chart and the total when their sources fail, and says so', async () => {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const fixture = TestBed.createComponent(DashboardPage);
    const page: HTMLElement = fixture.nativeElement;
    respond('GET', '/api/hours', [
      { day: '2026-03-01', seconds: 1800 },
      { day: '2026-03-02', seconds: 7200 },
    ]);
    pushSaved(anEntry(), 90);
    TestBed.inject(TestFeed).resync();
    respond('GET', '/api/hours', null, { status: 500 });
    respond('GET', '/api/hours', null, { status: 500 });
    await fixture.whenStable();

    expect(page.querySelectorAll('rect').length).toBe(2);
    expect(page.textContent).toMatch(/2\.5 h.*0:01:30.*last good value.*Could not refresh/s);
  });
});
