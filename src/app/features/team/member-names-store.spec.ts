import { TestBed } from '@angular/core/testing';
import { record, respond, TestBrowser, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { MemberNamesStore } from './member-names-store';

describe('MemberNamesStore', () => {
  it('follows a rename, and still has the names after a reload with no network', async () => {
    const browser = new TestBrowser();
    signInAs();
    record(TestBed.inject(MemberNamesStore).names$);
    respond('GET', '/api/members', [{ id: '1', name: 'Ann' }]);
    TestBed.inject(TestFeed).push({ type: 'member-saved' });
    respond('GET', '/api/members', [{ id: '1', name: 'Anna' }]);

    browser.goOffline();
    const { names$ } = await browser.reload(MemberNamesStore);

    expect(record(names$).last).toEqual(new Map([['1', 'Anna']]));
  });
});
