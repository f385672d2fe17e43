import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, respond } from '@state/testing';
import { ADMIN, MEMBER, signInAs } from '../../core/auth/auth.fixture';
import { TeamPage } from './team-page';

describe('TeamPage', () => {
  async function setUp(user = ADMIN) {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs(user);
    const fixture = TestBed.createComponent(TeamPage);
    const page: HTMLElement = fixture.nativeElement;
    respond('GET', '/api/members', [ADMIN, MEMBER]);
    await fixture.whenStable();

    // Draws at once: whenStable() would wait for the requests that a spec has yet to answer.
    const all = <T extends HTMLElement>(selector: string) => {
      TestBed.tick();
      return [...page.querySelectorAll<T>(selector)];
    };
    const texts = (selector: string) => all(selector).map((it) => it.textContent.trim());
    const field = (label: string) =>
      all<HTMLLabelElement>('label').find((it) => it.textContent === label)!
        .control as HTMLInputElement;
    const type = (input: HTMLElement, value: string) =>
      Object.assign(input, { value }).dispatchEvent(new Event('input'));
    const press = (name: string) =>
      all('button')
        .find((it) => (it.ariaLabel ?? it.textContent.trim()) === name)!
        .click();
    return { all, texts, field, type, press };
  }

  it('lets a member search the team, but not change it', async () => {
    const { all, texts, type } = await setUp(MEMBER);
    expect([texts('strong'), texts('button')]).toEqual([['Ada', 'Ben'], []]);

    type(all('[type=search]')[0], 'zed');
    expect(texts('[role=status]')).toEqual(['Nobody matches “zed”.']);
  });

  it('shows a new member at once, and a refusal beside its field', async () => {
    const { texts, field, type, press } = await setUp();
    type(field('Name'), 'Kim');
    type(field('Email'), MEMBER.email);
    type(field('Password'), 'acorn cup');
    press('Add member');
    expect(texts('li').at(-1)).toMatch(/Kim.*Not saved yet/s);

    respond('POST', '/api/members', { fields: { email: 'It is taken.' } }, { status: 400 });
    expect(texts('strong')).toEqual(['Ada', 'Ben']);
    expect(texts(`#${field('Email').getAttribute('aria-describedby')}`)).toEqual(['It is taken.']);
    expect(field('Name').value).toBe('Kim');
  });

  it('adds once on a double click, and empties the form but for what was typed since', async () => {
    const { field, type, press } = await setUp();
    const kim = { name: 'Kim', email: 'kim@example.com', password: 'acorn cup' };
    type(field('Name'), kim.name);
    type(field('Email'), kim.email);
    type(field('Password'), kim.password);
    press('Add member');
    press('Add member');
    type(field('Name'), 'Next');

    expect(respond('POST', '/api/members').request.body).toEqual(jasmine.objectContaining(kim));
    TestBed.inject(HttpTestingController).expectNone({ method: 'POST' });
    expect(['Name', 'Email', 'Password'].map((it) => field(it).value)).toEqual(['Next', '', '']);
  });

  it('brings back what was typed when a rename fails', async () => {
    const { texts, field, type, press } = await setUp();
    press('Rename Ben');
    type(field('New name for Ben'), 'Benny');
    press('Save');
    expect(texts('strong')).toEqual(['Ada', 'Benny']);

    respond('PATCH', '/api/members/ben', null, { status: 0 });
    expect(field('New name for Ben').value).toBe('Benny');
    expect(texts('[role=alert]').join()).toContain('may not have been saved');
  });

  it('sends nothing for a name that was left as it was', async () => {
    const { texts, press } = await setUp();
    press('Rename Ben');
    press('Save');

    TestBed.inject(HttpTestingController).expectNone('/api/members/ben');
    expect(texts('strong')).toEqual(['Ada', 'Ben']);
  });

  it('removes a member only after asking', async () => {
    const { texts, press } = await setUp();
    press('Remove Ada');
    press('Keep');
    press('Remove Ben');
    press('Yes, remove');
    respond('DELETE', '/api/members/ben');

    expect(texts('strong')).toEqual(['Ada']);
  });
});
