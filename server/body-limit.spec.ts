import assert from 'node:assert/strict';
import { it } from 'node:test';
import { MAX_BODY_BYTES } from './body-limit.ts';
import { answerTo, testServer } from './server.fixture.ts';

it('takes a body of exactly the limit', async (t) => {
  const { api } = await testServer(t, { development: true });
  const text = 'x'.repeat(MAX_BODY_BYTES - '{"text":""}'.length);
  assert.equal((await api.post('/api/books', { text })).body.text, text);
});

it('answers 413 to a declared length past the limit before any of the body is sent', async (t) => {
  const { api } = await testServer(t);
  const request = api.open('POST', '/api/books', { 'Content-Length': MAX_BODY_BYTES + 1 });
  request.flushHeaders();
  const { status, body } = await answerTo(request);
  assert.equal(status, 413);
  assert.deepEqual(body, { message: 'The request is larger than the limit of 2 MB.' });
});

it('answers 413 to an unending body as soon as it passes the limit', async (t) => {
  const { api } = await testServer(t);
  const request = api.open('POST', '/api/books', { 'Content-Type': 'application/octet-stream' });
  request.write(Buffer.alloc(MAX_BODY_BYTES + 1));
  const { status, body } = await answerTo(request);
  assert.equal(status, 413);
  assert.deepEqual(body.fields, { file: 'The file is larger than the limit of 2 MB.' });
});
