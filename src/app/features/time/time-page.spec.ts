import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, respond } from '@state/testing';
import { ADMIN, signInAs } from '../../core/auth/auth.fixture';
import { anEntry, answerEntries, pushSaved } from './entry.fixture';
import { TimePage } from './time-page';

describe('TimePage', () => {
  async function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const fixture = TestBed.createComponent(TimePage);
    const page: HTMLElement = fixture.nativeElement;
    fixture.detectChanges();
    const entries = Array.from({ length: 500 }, (_, n) => anEntry({ id: `${n}`, note: `N${n}` }));
    answerEntries(entries);
    respond('GET', '/api/members', [ADMIN]);
    respond('GET', '/api/project-names', [{ id: 'p1', name: 'Bakery' }]);
    await fixture.whenStable();
    // The viewport picks its rows in the frame after it appears.
    await new Promise(requestAnimationFrame);
    await fixture.whenStable();

    const press = (text: string) => {
      [...page.querySelectorAll('button')].find((it) => it.textContent.trim() === text)!.click();
      return fixture.whenStable();
    };
    const type = (index: number, value: string) => {
      const input = page.querySelectorAll<HTMLInputElement>('dialog input')[index];
      Object.assign(input, { value }).dispatchEvent(new Event('input'));
      return fixture.whenStable();
    };
    return { fixture, page, press, type, dialog: () => page.querySelector('dialog') };
  }

  it('draws only the rows in view, and follows a push', async () => {
    const { fixture, page } = await setUp();
    pushSaved(anEntry({ id: '0', note: 'Pushed' }));
    await fixture.whenStable();

    const rows = page.querySelectorAll('app-entry-row');
    expect(rows.length).toBeLessThan(50);
    expect(rows[0].textContent).toMatch(/Bakery\s*Pushed\s*Ada\s*1:00/);
  });

  it('marks an edit, and asks before it is lost', async () => {
    const { press, type, dialog } = await setUp();
    const confirm = spyOn(window, 'confirm').and.returnValue(false);
    await press('Edit');
    await type(0, 'Mine');
    expect(dialog()?.textContent).toContain('Unsaved changes');
    await press('Cancel');

    await press('Undo');
    await press('Cancel');
    expect([dialog(), confirm.calls.count()]).toEqual([null, 1]);
  });

  it('says what is missing instead of sending it', async () => {
    const { page, press, type, dialog } = await setUp();
    await press('Start');
    expect(page.textContent).toContain('Choose the project that the time is for.');

    await press('Edit');
    await type(2, 'a while');
    await press('Save');
    expect(dialog()?.textContent).toContain('Enter hours and minutes');
    TestBed.inject(HttpTestingController).verify();
  });
});
