import { HttpErrorResponse } from '@angular/common/http';
import { OutboxError } from '@state';
import { Complaint, Complaints, fold, readComplaints } from './complaints';
import { UnexpectedAnswer } from './unexpected-answer';

/** A failure in words, for a form. */
export interface FormMessages {
  readonly fields: ReadonlyMap<string, string>;
  /** Whatever concerns none of the form's fields, or empty. */
  readonly general: string;
}

/** Steps of a path that stand for the request, or for no field in particular. */
const NO_FIELD =
  /^(body|query|data|attributes|base|all|root|nonfielderrors|errors?|details?|messages?|\d+)$/;

/** Whether a lazy page's code could not be fetched. Browsers tell that only in words. */
export function isLoadFailure(error: unknown): boolean {
  return error instanceof TypeError && /imported module|module script/.test(error.message);
}

/** Why a request failed, in words for the user: the server's if it sent any, never the browser's. */
export function errorMessage(error: unknown): string {
  const { summary, details } = complaintsOf(error);
  if (summary && details.every(({ text }) => summary.includes(text))) return summary;
  return (
    sentences([unlessRepeated(summary, details), ...details.map(withFieldName)]) || ownWords(error)
  );
}

/** The same for a write, which may have been carried out even though it seemed to fail. */
export function writeErrorMessage(error: unknown): string {
  return sentences([errorMessage(error), doubt(error)]);
}

/** Shares a failed write's messages out among the fields with these names. None is dropped. */
export function formMessages(error: unknown, names: readonly string[]): FormMessages {
  const { summary, details } = complaintsOf(error);
  const fields = new Map<string, string>();
  const general = [unlessRepeated(summary, details)];
  for (const complaint of details) {
    const name = fieldOf(complaint, names);
    if (name === undefined) general.push(withFieldName(complaint));
    else fields.set(name, sentences([fields.get(name), withPartName(complaint)]));
  }
  return {
    fields,
    general: fields.size ? sentences([...general, doubt(error)]) : writeErrorMessage(error),
  };
}

/**
 * For a form with no `FormErrors`: the dev API's messages by field name or, if it names no field,
 * the whole failure under `form`.
 */
export function formErrors(error: unknown): Partial<Record<string, string>> {
  if (error === undefined) return {};
  const named = error instanceof HttpErrorResponse ? error.error?.fields : undefined;
  const { fields, general } = formMessages(error, Object.keys(named ?? {}));
  return { ...Object.fromEntries(fields), ...(general && { form: general }) };
}

function complaintsOf(error: unknown): Complaints {
  const isAnswer = error instanceof HttpErrorResponse && error.status >= 400;
  return isAnswer ? readComplaints(error.error, error.status) : { details: [] };
}

function ownWords(error: unknown): string {
  if (error instanceof UnexpectedAnswer || error instanceof OutboxError) return error.message;
  if (isLoadFailure(error)) return 'The page did not load. Check your connection, or reload.';
  if (!(error instanceof HttpErrorResponse)) return 'Something went wrong.';
  if (!error.status) return 'The server did not answer.';
  if (error.status < 300) return 'The server’s answer could not be read.';
  return `The server answered with error ${error.status}.`;
}

function doubt(error: unknown): string {
  const isUnknown =
    error instanceof HttpErrorResponse && (error.status < 300 || error.status >= 500);
  return isUnknown ? 'The change may not have been saved.' : '';
}

/** Laravel, Symfony and the dev API make their summary out of the details. */
function unlessRepeated(summary: string | undefined, details: readonly Complaint[]): string {
  return !summary || details.some(({ text }) => summary.includes(text)) ? '' : summary;
}

function fieldOf({ path, text }: Complaint, names: readonly string[]): string | undefined {
  const named = (wanted: string): string | undefined =>
    names.find((name) => name === wanted) ??
    names.find((name) => fold(name) === fold(wanted)) ??
    // Rails says `author` of `author_id`.
    names.find((name) => fold(name) === `${fold(wanted)}id`);

  // The last step is a field even if it is called `body` or `message`.
  const step = path.find((step) => !NO_FIELD.test(fold(step))) ?? path.at(-1);
  const field = step === undefined ? undefined : named(step);
  if (field !== undefined || (step && !NO_FIELD.test(fold(step)))) return field;

  // NestJS, and Rails in full messages, name the field only by beginning with it.
  const words = text.replace(/^each value in /, '').split(' ');
  return [3, 2, 1].map((count) => named(words.slice(0, count).join(' '))).find(Boolean);
}

/** Away from its field, "This field is required." has to say which. */
export function withFieldName({ path, text }: Complaint): string {
  const name = path
    .filter((step) => !NO_FIELD.test(fold(step)))
    .join(' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/[_ ]+/g, ' ')
    .trim()
    .toLowerCase();
  const isNamed = ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, ' ')} `.includes(` ${name} `);
  return !name || isNamed ? text : `${name[0].toUpperCase()}${name.slice(1)}: ${text}`;
}

/** At the field `address`, a message about `address.city` has to say that. */
function withPartName({ path, text }: Complaint): string {
  const [, ...part] = path.filter((step) => !NO_FIELD.test(fold(step)));
  return withFieldName({ path: part, text });
}

/** Joins texts, each once, with a full stop between them where one is missing. */
function sentences(texts: readonly (string | undefined)[]): string {
  return [...new Set(texts)].reduce<string>((all, text) => {
    if (!all || !text) return all || (text ?? '');
    return `${all}${/[.!?…。]$/.test(all) ? '' : '.'} ${text}`;
  }, '');
}
