import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MAX_BODY_BYTES } from '../body-limit.ts';
import { changes, refusal, tally, upload } from './tally.fixture.ts';

const uploaded = { id: 'new', name: 'New', status: 'UPLOADED', reason: null, taskCount: 0 };
const namesOf = (projects) => projects.map(({ name }) => name);

it('pages by name, ten at a time', async (t) => {
  const { member } = await tally(t);
  const names = namesOf(await member.read('/api/project-names'));
  assert.deepEqual(names, names.toSorted());
  const { items, ...paging } = await member.read('/api/projects?search=&page=4');
  assert.deepEqual(paging, { total: 36, page: 4, pageSize: 10 });
  assert.deepEqual(namesOf(items), names.slice(30));
  assert.deepEqual(namesOf((await member.read('/api/projects?page=')).items), names.slice(0, 10));
  assert.deepEqual((await member.read('/api/projects?page=5')).items, []);
  for (const page of [0, 1.5, 'x']) refusal(await member.get(`/api/projects?page=${page}`), 'page');
});

it('searches and sorts without regard to case or accents', async (t) => {
  const { member } = await tally(t);
  await upload(member, 'Task', { name: 'école fox' });
  const found = async (search) =>
    namesOf((await member.read(`/api/projects?${new URLSearchParams({ search })}`)).items);
  assert.deepEqual(await found(' ECOLE '), ['école fox']);
  assert.deepEqual((await found('e f')).slice(0, 2), ['école fox', 'Juniper Lane Florist app']);
});

it('links each project to its neighbours in the list', async (t) => {
  const { member } = await tally(t);
  const ids = (await member.read('/api/project-names')).map(({ id }) => id);
  for (const [index, id] of ids.entries()) {
    const { previousId, nextId, tasks, taskCount } = await member.read(`/api/projects/${id}`);
    assert.deepEqual([previousId, nextId], [ids[index - 1] ?? null, ids[index + 1] ?? null]);
    assert.equal(tasks.length, taskCount);
  }
  assert.equal((await member.get('/api/projects/missing')).status, 404);
});

it('answers an upload at once, and parses it in the background, once', async (t) => {
  const { member } = await tally(t);
  const stream = await changes(member);
  const { status, body } = await upload(member, '- One\n- Two\n');
  assert.deepEqual([status, body], [202, uploaded]);
  assert.equal((await upload(member, 'Other')).status, 200);

  assert.deepEqual(await stream.data(2), [
    { type: 'project-saved', project: uploaded },
    { type: 'project-saved', project: { ...uploaded, status: 'PARSED', taskCount: 2 } },
  ]);
  assert.deepEqual((await member.read('/api/projects/new')).tasks, ['One', 'Two']);
});

it("reads a file as Markdown or as text, by its name's ending", async (t) => {
  const { member } = await tally(t);
  const stream = await changes(member);
  for (const id of ['md', 'txt']) await upload(member, '- **One**', { id, fileName: `a.${id}` });
  await stream.data(4);
  assert.deepEqual((await member.read('/api/projects/md')).tasks, ['One']);
  assert.deepEqual((await member.read('/api/projects/txt')).tasks, ['**One**']);
});

it('fails a file with no tasks, with the reason', async (t) => {
  const { member } = await tally(t);
  const stream = await changes(member);
  await upload(member, '');
  const [, { project }] = await stream.data(2);
  assert.equal(project.status, 'FAILED');
  assert.match(project.reason, /no tasks/);
});

it('refuses a file that it cannot use, with the cause, and makes no project', async (t) => {
  const { member } = await tally(t);
  assert.match(
    refusal(await upload(member, 'One', { fileName: 'a.docx' }), 'file'),
    /\.txt or \.md/,
  );
  assert.match(refusal(await upload(member, 'PK\x03\x04'), 'file'), /binary/);
  refusal(await upload(member, 'One', { name: ' ' }), 'name');
  assert.match(refusal(await upload(member, 'x'.repeat(MAX_BODY_BYTES + 1)), 'file', 413), /2 MB/);
  assert.equal((await member.read('/api/projects')).total, 36);
});

it('renames a project and deletes it for good, unless time is logged on it', async (t) => {
  const { member } = await tally(t);
  await upload(member, 'Task');
  assert.equal((await member.patch('/api/projects/new', { name: ' Fair ' })).body.name, 'Fair');
  refusal(await member.patch('/api/projects/new', { name: '' }), 'name');

  assert.equal((await member.delete('/api/projects/new')).status, 204);
  assert.equal((await member.patch('/api/projects/new', { name: 'Back' })).status, 404);
  assert.equal((await upload(member, 'Task')).status, 410);
  const { status, body } = await member.delete('/api/projects/p1');
  assert.deepEqual([status, /time or credits/.test(body.message)], [409, true]);
  assert.equal((await member.read('/api/project-names')).length, 36);
});
