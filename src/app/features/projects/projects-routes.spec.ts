import { HttpEventType } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, withComponentInputBinding } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { provideStateTesting, respond, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { aPage, aProject } from './project.fixture';
import routes from './projects-routes';

describe('the project pages', () => {
  async function open(url: string) {
    TestBed.configureTestingModule({
      providers: [
        provideStateTesting(),
        provideRouter([{ path: 'projects', children: routes }], withComponentInputBinding()),
      ],
    });
    signInAs();
    const { fixture } = await RouterTestingHarness.create(url);
    const page: HTMLElement = fixture.nativeElement;
    TestBed.tick();
    const text = () => (TestBed.tick(), page.textContent);
    const router = TestBed.inject(Router);
    const settle = async () => {
      // Not `whenStable`, which would wait for the requests that the spec has yet to answer.
      await new Promise((resolve) => setTimeout(resolve));
      TestBed.tick();
    };
    const press = (label: string) => {
      TestBed.tick();
      [...page.querySelectorAll('button')].find((it) => it.textContent.trim() === label)!.click();
      return settle();
    };
    return { page, text, press, settle, router };
  }

  describe('ProjectsPage', () => {
    it('turns the page in the URL, with the old one on show meanwhile', async () => {
      const { text, press, router } = await open('/projects?search=tea');
      respond('GET', '/api/projects?search=tea&page=1', aPage(1));
      await press('Next');
      expect(router.url).toBe('/projects?search=tea&page=2');
      expect(text()).toMatch(/Project 1.*Loading…/s);

      respond('GET', '/api/projects?search=tea&page=2', aPage(2));
      expect(text()).toMatch(/Project 2.*Page 2 of 3/s);
    });

    it('starts a search on the first page', async () => {
      const { page, settle, router } = await open('/projects?page=3');
      Object.assign(page.querySelector('input')!, { value: 'a&b' }).dispatchEvent(
        new Event('input'),
      );
      await settle();
      expect(router.url).toBe('/projects?search=a%26b');
    });

    for (const page of ['0', '-1', '1.5', 'two', '1e99']) {
      it(`takes page=${page} as the first`, async () => {
        await open(`/projects?page=${page}`);
        expect(respond('GET', '/api/projects', aPage(1)).request.params.get('page')).toBe('1');
      });
    }

    it('leads back from a page past the end', async () => {
      const { text, press, router } = await open('/projects?page=99');
      respond('GET', '/api/projects', { ...aPage(99), items: [] });
      expect(text()).toContain('The list ends before this page.');
      await press('Previous');
      expect(router.url).toBe('/projects?page=3');
    });
  });

  describe('ProjectDetailPage', () => {
    it('goes to the next project, and shows nothing of the last while it loads', async () => {
      const { text, press } = await open('/projects/1');
      respond('GET', '/api/projects/1', aProject('1', { nextId: '2', tasks: ['Bake'] }));
      expect(text()).toMatch(/Project 1\s*1 task.*Bake/s);
      await press('Next');
      expect(text()).not.toMatch(/Project 1|Bake/);

      respond('GET', '/api/projects/2', aProject('2', { status: 'FAILED', reason: 'No tasks.' }));
      expect(text()).toMatch(/Project 2\s*Failed.*No tasks\./s);
    });

    it('draws a long task list in parts', async () => {
      const { page, press, text } = await open('/projects/1');
      respond('GET', '/api/projects/1', aProject('1', { tasks: Array(250).fill('Task') }));
      TestBed.tick();
      expect(page.querySelectorAll('li').length).toBe(200);
      await press('Show more tasks');
      expect(page.querySelectorAll('li').length).toBe(250);
      expect(text()).not.toContain('Show more');
    });
  });

  describe('NewProjectPage', () => {
    async function choose(name: string, size = 4, read = async () => new ArrayBuffer(size)) {
      const view = await open('/projects/new');
      const file = Object.assign(new File([new Uint8Array(size)], name), { arrayBuffer: read });
      const picker = view.page.querySelector('input')!;
      Object.defineProperty(picker, 'files', { value: [file] }).dispatchEvent(new Event('change'));
      await view.settle();
      await view.press('Create project');
      return { ...view, backend: TestBed.inject(HttpTestingController) };
    }

    it('shows progress, repeats a lost upload under the same id, and opens the project', async () => {
      const { text, press, settle, router, backend } = await choose('Spring fair.md');
      TestBed.inject(TestFeed).open();
      const lost = backend.expectOne({ method: 'POST' });
      expect(lost.request.params.get('name')).toBe('Spring fair');
      lost.event({ type: HttpEventType.UploadProgress, loaded: 1, total: 4 });
      expect(text()).toContain('25%');
      lost.error(new ProgressEvent('error'));
      expect(text()).toContain('It is safe to try again.');

      await press('Create project');
      respond('POST', lost.request.urlWithParams, aProject('7', { status: 'UPLOADED' }));
      await settle();
      expect(router.url).toBe(`/projects/${lost.request.params.get('id')}`);
    });

    const refusals: Record<string, Parameters<typeof choose>> = {
      'ends in .txt or .md': ['tasks.docx'],
      'larger than the limit of 2 MB': ['tasks.txt', 2 * 1024 * 1024 + 1],
      'changed or moved': ['tasks.txt', 4, () => Promise.reject(new Error('NotReadableError'))],
    };
    for (const [cause, file] of Object.entries(refusals)) {
      it(`says "${cause}", and sends nothing`, async () => {
        const { text, backend } = await choose(...file);
        expect(text()).toContain(cause);
        backend.verify();
      });
    }
  });
});
