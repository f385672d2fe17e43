/** One thing that a server says is wrong. */
export interface Complaint {
  readonly text: string;
  /** The way to the field that it names, such as `['address', 'city']`. Empty if it names none. */
  readonly path: readonly string[];
}

/** The words in the body of a failure. */
export interface Complaints {
  /** About the request as a whole. */
  readonly summary?: string;
  readonly details: readonly Complaint[];
}

type Json = Record<string, unknown>;

// For a backend that is not understood, add its keys to these lists, as `fold` spells them.
/** Keys of the body whose text sums up the failure, the most telling first. */
const SUMMARIES = ['detail', 'message', 'errordescription', 'errormessage', 'msg'];
/** The same, but mostly just the name of the status: used when there is nothing else. */
const HEADINGS = ['title', 'error'];
/** Keys of the body that hold complaints, as a list or by field. */
const LISTS = [
  'errors',
  'error',
  'fields',
  'fielderrors',
  'formerrors',
  'globalerrors',
  'validationerrors',
  'invalidparams',
  'violations',
  'issues',
  'modelstate',
  'detail',
  'details',
  'message',
  'messages',
];
/** Keys of a complaint that hold its words, and that name its field. */
const TEXTS = [
  'detail',
  'message',
  'msg',
  'defaultmessage',
  'errormessage',
  'reason',
  'description',
  'title',
];
const PATHS = [
  'pointer',
  'loc',
  'field',
  'propertypath',
  'propertyname',
  'property',
  'path',
  'attr',
  'param',
  'parameter',
  'name',
];
/** Keys of the body that are for programs. */
const CODES = [
  'code',
  'errorcode',
  'type',
  'status',
  'instance',
  'timestamp',
  'path',
  'traceid',
  'requestid',
];

/** An error page, and what Spring writes in place of words. */
const NOT_WORDS =
  /^\s*(<[!?]|<(html|head|body|h1)\b|No message available|Validation failed for |$)/i;

/** Makes `dueDate`, `due_date` and `Due date` one name. */
export function fold(name: string): string {
  return name.replace(/[\s_.-]/g, '').toLowerCase();
}

/**
 * Reads RFC 9457 with its usual extensions, JSON:API, and what ASP.NET, Rails, Laravel, FastAPI,
 * Django REST Framework, NestJS, Spring and the dev API send.
 */
export function readComplaints(body: unknown, status: number): Complaints {
  // With any other status, bare text is a proxy's page or a stack trace, and bare keys are data.
  const isAboutInput = [400, 409, 422].includes(status);
  if (typeof body === 'string') {
    const json = parseJson(body);
    if (json !== undefined) return readComplaints(json, status);
    const isSentence = isAboutInput && isWords(body) && /^[^<\n]{1,300}$/.test(body.trim());
    return { summary: isSentence ? body.trim() : undefined, details: [] };
  }
  if (Array.isArray(body)) return { details: collect(body, []) };
  if (!isJson(body)) return { details: [] };

  const summary = textAt(body, SUMMARIES);
  const isProblem =
    typeof valueAt(body, ['status', 'statuscode']) === 'number' || !!textAt(body, ['type']);
  const hasList = Object.entries(body).some(
    ([key, value]) =>
      LISTS.includes(fold(key)) && value && typeof value === 'object' && !isTexts(value),
  );
  // Django and Rails put the fields at the top, where one may be called `title` or `message`.
  const isByField = isAboutInput && !isProblem && !hasList && !summary && !('errors' in body);

  const details = Object.entries(body).flatMap(([key, value]) => {
    const name = fold(key);
    if (isByField)
      return CODES.includes(name) && !Array.isArray(value) ? [] : collect(value, [key]);
    if (name === 'error' && isJson(value)) return flatten(readComplaints(value, status));
    if (name === 'modelstate') return collect(value, []).map(withoutModelName);
    if (LISTS.includes(name) && (typeof value === 'object' || name === 'errors'))
      return collect(value, []);
    return isAboutInput && !summary && isTexts(value) ? collect(value, [key]) : [];
  });
  return { summary: summary ?? (details.length ? undefined : textAt(body, HEADINGS)), details };
}

function collect(value: unknown, path: readonly string[]): Complaint[] {
  if (typeof value === 'string') return isWords(value) ? [{ text: value.trim(), path }] : [];
  if (Array.isArray(value))
    return value.flatMap((item) => (isJson(item) ? collectItem(item, path) : collect(item, path)));
  if (!isJson(value)) return [];
  // Under a field's name, `{ message, code }` is one complaint, and not two more fields.
  if (path.length && textAt(value, ['message', 'msg']))
    return [{ text: textAt(value, TEXTS)!, path }];
  const summary = textAt(value, ['message']);
  if (summary && 'code' in value) return collectItem(value, path);
  return Object.entries(value).flatMap(([key, inner]) => collect(inner, [...path, ...steps(key)]));
}

/** An item of a list, such as `{ field: 'title', message: 'Too long.' }`. */
function collectItem(item: Json, path: readonly string[]): Complaint[] {
  const text = textAt(item, TEXTS) ?? textAt(item, ['error']);
  const where = steps(valueAt(isJson(item['source']) ? item['source'] : item, PATHS));
  // FastAPI begins with the part of the request.
  if ('loc' in item && /^(body|query|path|header|cookie)$/.test(where[0])) where.shift();
  if (text) return [{ text, path: [...path, ...where] }];
  const texts = valueAt(item, ['constraints', 'messages', 'errors']);
  return texts ? collect(Object.values(texts), [...path, ...where]) : collect(item, path);
}

/** Splits `#/tags/0`, `$.tags[0]` and `['tags', 0]` alike. */
function steps(where: unknown): string[] {
  const text = Array.isArray(where) ? where.join('.') : typeof where === 'string' ? where : '';
  return text.split(/[#$/.[\]]/).filter(Boolean);
}

function flatten({ summary, details }: Complaints): readonly Complaint[] {
  return summary ? [{ text: summary, path: [] }, ...details] : details;
}

/** ASP.NET's `ModelState` has `book.Title` for `Title`. */
function withoutModelName({ text, path }: Complaint): Complaint {
  return { text, path: path.length > 1 ? path.slice(1) : path };
}

function valuesAt(json: Json, names: readonly string[]): unknown[] {
  const byName = new Map(Object.entries(json).map(([key, value]) => [fold(key), value]));
  return names.map((name) => byName.get(name));
}

function valueAt(json: Json, names: readonly string[]): unknown {
  return valuesAt(json, names).find((value) => value !== undefined && value !== null);
}

function textAt(json: Json, names: readonly string[]): string | undefined {
  return valuesAt(json, names).find(isWords)?.trim();
}

function isWords(value: unknown): value is string {
  return typeof value === 'string' && !NOT_WORDS.test(value);
}

function isTexts(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Not an `Error` or an event, which is what the browser leaves in place of a body. */
function isJson(value: unknown): value is Json {
  return Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Error);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
