import { TestBed } from '@angular/core/testing';
import { provideStateTesting, record, respond, TestFeed } from '@state/testing';
import { signInAs } from '../../core/auth/auth.fixture';
import { ProjectNamesStore } from './project-names-store';

describe('ProjectNamesStore', () => {
  it('gives names by id, and learns of a new project', () => {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    signInAs();
    const names = record(TestBed.inject(ProjectNamesStore).names$);
    const bakery = { id: '2', name: 'Bakery' };
    respond('GET', '/api/project-names', [bakery]);

    TestBed.inject(TestFeed).push({ type: 'project-saved' });
    respond('GET', '/api/project-names', [bakery, { id: '1', name: 'Ferries' }]);

    expect(names.values.map((all) => [...all].join(' '))).toEqual([
      '',
      '2,Bakery',
      '2,Bakery 1,Ferries',
    ]);
  });
});
