import { HttpErrorResponse } from '@angular/common/http';
import { errorMessage, formErrors, formMessages, writeErrorMessage } from './error-message';

const NAMES = ['title', 'dueDate', 'author_id', 'tags', 'body', 'message'];
const failure = (status: number, error: unknown) => new HttpErrorResponse({ status, error });

/** A body, and where its words belong. Those for the form as a whole are under `general`. */
const REFUSALS: Record<string, [body: unknown, messages: Record<string, string>]> = {
  'the dev API': [
    { message: 'Long. Past.', fields: { title: 'Long.', dueDate: 'Past.' } },
    { title: 'Long.', dueDate: 'Past.' },
  ],
  'RFC 9457 with a detail': [
    { type: 'about:blank', title: 'Conflict', detail: 'On loan.', instance: '/1' },
    { general: 'On loan.' },
  ],
  'RFC 9457 with a title alone': [{ title: 'On loan.', status: 422 }, { general: 'On loan.' }],
  'RFC 9457 with pointers': [
    {
      type: '/invalid',
      title: 'Invalid',
      detail: 'Not saved.',
      errors: [
        { detail: 'Long.', pointer: '#/title' },
        { detail: 'Unknown.', pointer: '#/tags/0' },
      ],
    },
    { title: 'Long.', tags: 'Unknown.', general: 'Not saved.' },
  ],
  'RFC 7807 with invalid-params': [
    { title: 'Invalid', 'invalid-params': [{ name: 'due_date', reason: 'Past.' }] },
    { dueDate: 'Past.' },
  ],
  'a list of violations': [
    {
      title: 'Invalid',
      detail: 'title: Long.',
      violations: [{ propertyPath: 'title', message: 'Long.' }],
    },
    { title: 'Long.' },
  ],
  'JSON:API': [
    {
      errors: [
        { title: 'Invalid', detail: 'Long.', source: { pointer: '/data/attributes/title' } },
      ],
    },
    { title: 'Long.' },
  ],
  'ASP.NET Core': [
    {
      title: 'One or more validation errors occurred.',
      status: 400,
      traceId: '0',
      errors: { Title: ['Long.', 'Taken.'], '$.dueDate': ['Past.'], '': ['Closed.'] },
    },
    { title: 'Long. Taken.', dueDate: 'Past.', general: 'Closed.' },
  ],
  'ASP.NET Web API': [
    { Message: 'The request is invalid.', ModelState: { 'book.Title': ['Long.'] } },
    { title: 'Long.', general: 'The request is invalid.' },
  ],
  'ASP.NET with bare text': ['On loan.', { general: 'On loan.' }],
  Laravel: [
    { message: 'Long. (and 1 more error)', errors: { title: ['Long.'], 'tags.0': ['Unknown.'] } },
    { title: 'Long.', tags: 'Unknown.' },
  ],
  'Laravel, of a field called message': [
    { message: 'Long.', errors: { message: ['Long.'] } },
    { message: 'Long.' },
  ],
  Rails: [
    { errors: { title: ['is long', 'is taken'], author: ['must exist'], base: ['Closed'] } },
    { title: 'is long. is taken', author_id: 'must exist', general: 'Closed' },
  ],
  'Rails with full messages': [
    { errors: ['Due date is past', 'Closed today'] },
    { dueDate: 'Due date is past', general: 'Closed today' },
  ],
  'Rails with one error': [{ error: 'On loan.' }, { general: 'On loan.' }],
  FastAPI: [
    {
      detail: [
        { type: 'missing', loc: ['body', 'title'], msg: 'Field required', input: {} },
        { loc: ['body', 'body'], msg: 'Short' },
        { loc: ['body'], msg: 'Closed' },
        { loc: ['body', 'isbn'], msg: 'Field required' },
      ],
    },
    { title: 'Field required', body: 'Short', general: 'Closed. Isbn: Field required' },
  ],
  'FastAPI with an object for its detail': [
    { detail: { code: 'loan', message: 'On loan.' } },
    { general: 'On loan.' },
  ],
  'Django REST Framework': [
    {
      title: ['Long.'],
      message: ['Short.'],
      tags: { 0: ['Unknown.'] },
      non_field_errors: ['Closed.'],
      editor: { title: ['Required.'] },
    },
    {
      title: 'Long.',
      message: 'Short.',
      tags: 'Unknown.',
      general: 'Closed. Editor title: Required.',
    },
  ],
  'Django REST Framework with text for a field': [
    { title: 'Long.', status: ['Unknown.'] },
    { title: 'Long.', general: 'Status: Unknown.' },
  ],
  'Django REST Framework, of a part of a field': [
    { tags: [{}, { colour: ['Required.'] }] },
    { tags: 'Colour: Required.' },
  ],
  'Django REST Framework with a list': [['Closed.'], { general: 'Closed.' }],
  'Django forms': [
    { title: [{ message: 'Long.', code: 'max' }], __all__: [{ message: 'Closed.' }] },
    { title: 'Long.', general: 'Closed.' },
  ],
  NestJS: [
    {
      statusCode: 400,
      error: 'Bad Request',
      message: [
        'title is long',
        'each value in tags must be a string',
        'property isbn should not exist',
      ],
    },
    {
      title: 'title is long',
      tags: 'each value in tags must be a string',
      general: 'property isbn should not exist',
    },
  ],
  'NestJS with constraints': [
    {
      statusCode: 400,
      message: [{ property: 'title', value: 'x', constraints: { max: 'Long.' } }],
    },
    { title: 'Long.' },
  ],
  Spring: [
    {
      status: 400,
      error: 'Bad Request',
      path: '/books',
      message: "Validation failed for object='book'. Error count: 2",
      errors: [
        { objectName: 'book', field: 'title', defaultMessage: 'is long', codes: ['Size'] },
        { objectName: 'book', defaultMessage: 'Closed' },
      ],
    },
    { title: 'is long', general: 'Closed' },
  ],
  'Spring with its messages off': [
    { timestamp: '2030', status: 400, error: 'Bad Request', path: '/books' },
    { general: 'Bad Request' },
  ],
  'an error inside an envelope': [
    {
      error: {
        code: 'bad',
        message: 'Not saved.',
        details: [{ field: 'title', message: 'Long.' }],
      },
    },
    { title: 'Long.', general: 'Not saved.' },
  ],
  'JSON that was asked for as text': ['{"errors":{"title":["Long."]}}', { title: 'Long.' }],
  'a field called __proto__': [JSON.parse('{"__proto__":["Odd."]}'), { general: 'Proto: Odd.' }],
};

describe('formMessages', () => {
  for (const [backend, [body, { general = '', ...fields }]] of Object.entries(REFUSALS)) {
    it(`places the words of ${backend}`, () => {
      const messages = formMessages(failure(422, body), NAMES);
      expect([Object.fromEntries(messages.fields), messages.general]).toEqual([fields, general]);
    });
  }

  it('loses no word in a form that has none of the fields', () => {
    for (const [body, messages] of Object.values(REFUSALS)) {
      const { general } = formMessages(failure(400, body), []);
      for (const text of Object.values(messages)
        .join('. ')
        .split(/\.+ ?|: /)) {
        expect(general.toLowerCase()).toContain(text.toLowerCase());
      }
    }
  });
});

describe('errorMessage', () => {
  it('says which field each message is about', () => {
    const body = { errors: { dueDate: ['is past'], title: ['The title is long.'] } };
    expect(errorMessage(failure(422, body))).toBe('Due date: is past. The title is long.');
  });

  it('never gives the browser’s words', () => {
    const causes = [
      new TypeError('Failed to fetch'),
      new DOMException('signal timed out'),
      new ProgressEvent('error'),
      { message: 'Load failed' },
    ];
    for (const cause of causes) {
      expect(writeErrorMessage(failure(0, cause))).toBe(
        'The server did not answer. The change may not have been saved.',
      );
    }
    expect(errorMessage(failure(400, causes[0]))).toBe('The server answered with error 400.');
    expect(errorMessage(causes[0])).toBe('Something went wrong.');
  });

  it('says so when a page came in place of JSON, by fetch or by XHR', () => {
    const error = new SyntaxError('Unexpected token <');
    for (const cause of [error, { error, text: '<!doctype html>' }]) {
      expect(writeErrorMessage(failure(200, cause))).toBe(
        'The server’s answer could not be read. The change may not have been saved.',
      );
    }
  });

  it('never gives an error page, a stack trace or a code', () => {
    const page = '<!DOCTYPE html><title>Bad</title>';
    const bodies = [
      page,
      '<center>nginx</center>',
      { message: page },
      'Error: x\n  at y',
      { code: 'E12' },
      {},
      [],
      7,
      null,
    ];
    for (const status of [400, 502]) {
      for (const body of bodies) {
        expect(errorMessage(failure(status, body))).toBe(
          `The server answered with error ${status}.`,
        );
      }
    }
  });

  it('does not take data that comes with a refusal for messages', () => {
    const body = { message: 'Changed.', current: { title: 'Emma' }, tags: ['old'] };
    expect(errorMessage(failure(409, body))).toBe('Changed.');
  });
});

describe('formErrors', () => {
  it('gives messages by field, or else under `form`', () => {
    const fields = { title: 'Long.' };
    expect(formErrors(failure(400, { message: 'Long.', fields }))).toEqual(fields);
    expect(formErrors(failure(409, { message: 'On loan.' }))).toEqual({ form: 'On loan.' });
    expect(formErrors(undefined)).toEqual({});
  });
});
