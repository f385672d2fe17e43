import { HttpErrorResponse } from '@angular/common/http';

/** Whether a lazy page's code could not be fetched. Browsers tell that only in words. */
export function isLoadFailure(error: unknown): boolean {
  return error instanceof TypeError && /imported module|module script/.test(error.message);
}

/** Why a request failed, in words for the user: the server's own, if it sent a `message`. */
export function errorMessage(error: unknown): string {
  if (isLoadFailure(error)) return 'The page did not load. Check your connection, or reload.';
  if (!(error instanceof HttpErrorResponse)) return 'Something went wrong.';
  if (typeof error.error?.message === 'string') return error.error.message;
  return error.status
    ? `The server answered with error ${error.status}.`
    : 'The server did not answer.';
}

/** The same for a write, which may have been carried out even though it seemed to fail. */
export function writeErrorMessage(error: unknown): string {
  const unknown = error instanceof HttpErrorResponse && (!error.status || error.status >= 500);
  return `${errorMessage(error)}${unknown ? ' The change may not have been saved.' : ''}`;
}

/** A refused write's messages by field name. What concerns no field is under `form`. */
export function formErrors(error: unknown): Partial<Record<string, string>> {
  if (error === undefined) return {};
  const fields = error instanceof HttpErrorResponse ? error.error?.fields : undefined;
  return fields && Object.keys(fields).length ? fields : { form: writeErrorMessage(error) };
}
