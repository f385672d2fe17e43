import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';

/** Throw it to refuse a request. Its messages are shown to people, so say what to do. */
export class ApiError extends HTTPException {
  readonly fields?: Record<string, string>;

  constructor(status: ContentfulStatusCode, message: string, fields?: Record<string, string>) {
    super(status, { message });
    this.fields = fields;
  }
}

/** A refusal that a form can show beside one field. */
export function fieldError(
  field: string,
  message: string,
  status: ContentfulStatusCode = 400,
): ApiError {
  return new ApiError(status, message, { [field]: message });
}

/** Answers `{ message, fields? }`. The details of a bug go to the log alone. */
export function answerError(error: Error, c: Context): Response {
  if (error instanceof HTTPException) {
    const fields = error instanceof ApiError ? error.fields : undefined;
    return c.json({ message: error.message || 'The request was refused.', fields }, error.status);
  }
  console.error(error);
  return c.json({ message: 'Something went wrong on the server. Try again.' }, 500);
}
