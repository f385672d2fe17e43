import { HttpEventType } from '@angular/common/http';
import { HttpTestingController } from '@angular/common/http/testing';
import { createEnvironmentInjector, EnvironmentInjector, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, record, respond } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { aPage, aProject } from './project.fixture';
import { ProjectsStore } from './projects-store';
import { UploadStore } from './upload-store';

const UPLOAD = { id: '1', name: 'C++ & more', file: new File(['Plan'], 'tasks.md') };

describe('UploadStore', () => {
  function setUp() {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const page = createEnvironmentInjector([UploadStore], TestBed.inject(EnvironmentInjector));
    const store = page.get(UploadStore);
    const start = () => {
      const outcome = record(store.upload(UPLOAD));
      const call = TestBed.inject(HttpTestingController).expectOne({ method: 'POST' });
      const sent = (loaded: number) =>
        call.event({ type: HttpEventType.UploadProgress, loaded, total: 1000 });
      return { outcome, call, sent };
    };
    return { page, store, start };
  }

  it('sends the file as it is, reports progress, and ends with the project', () => {
    const { store, start } = setUp();
    const percent = record(store.percent$);
    const { outcome, call, sent } = start();
    [250, 999, 1000].forEach(sent);
    call.flush(aProject('1'));

    expect(call.request.body).toBe(UPLOAD.file);
    expect(call.request.params.toString()).toBe('id=1&name=C%2B%2B%20%26%20more&fileName=tasks.md');
    expect(percent.values).toEqual([null, 0, 25, 99, 100, null]);
    expect(outcome.last).toEqual({ status: 'success', value: aProject('1') });
  });

  it('starts from nothing after a failure', () => {
    const { store, start } = setUp();
    const percent = record(store.percent$);
    const { call, sent } = start();
    sent(600);
    call.error(new ProgressEvent('error'));
    start();
    expect(percent.values).toEqual([null, 0, 60, null, 0]);
  });

  it('drops a second upload while one is under way', () => {
    const { store, start } = setUp();
    start();
    expect(record(store.upload(UPLOAD)).last?.status).toBe('cancelled');
  });

  it('runs on after its page is left, and then reloads the list', () => {
    const { page, start } = setUp();
    const { call, sent } = start();
    page.destroy();
    const list = record(TestBed.inject(ProjectsStore).page(signal({ search: '', page: 1 })));
    TestBed.tick();
    respond('GET', '/api/projects', aPage(1));

    sent(1000);
    call.flush(aProject('1'));
    respond('GET', '/api/projects', aPage(1, { name: UPLOAD.name }));

    expect(list.last?.data?.items[0].name).toBe(UPLOAD.name);
  });
});
