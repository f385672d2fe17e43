// Tells the errors of a request apart. They are read by shape, so that any HTTP client will do.

interface HttpFailure {
  readonly status?: number;
  readonly headers?: { get?(name: string): string | null };
}

/**
 * `fetch()` rejects with a plain TypeError when the network fails, so only the wording tells that
 * from a bug. In order: Chrome, Firefox, Safari (three ways), Node, and the common polyfill.
 */
const NETWORK_WORDING =
  /^(Failed to fetch|network error|NetworkError when attempting to fetch resource\.|Load failed|The Internet connection appears to be offline\.|The network connection was lost\.|fetch failed|terminated|Network request failed)( \(.+\))?$/;

function isNetworkFailure(error: unknown): boolean {
  return error instanceof TypeError && NETWORK_WORDING.test(error.message);
}

/** Whether it may work next time: a network error, 408, 429 or 5xx. */
export function isTransient(error: unknown): boolean {
  const status = (error as HttpFailure | undefined)?.status ?? -1;
  return [0, 408, 429].includes(status) || status >= 500 || isNetworkFailure(error);
}

const thrownByApp = /* @__PURE__ */ new WeakSet<Error>();

/** Runs the app's code, or works on its data. What that throws is not a request's own failure. */
export function blameApp<R>(work: () => R): R {
  try {
    return work();
  } catch (error) {
    if (error instanceof Error) thrownByApp.add(error);
    throw error;
  }
}

/**
 * Whether it comes from a fault in the app's code, or from an answer that its schema refused. Any
 * other error is taken for the request's own: apps and clients wrap those in errors of their choice.
 */
export function isBug(error: unknown): boolean {
  if (!(error instanceof Error) || 'status' in error || isNetworkFailure(error)) return false;
  // HttpClient refuses a request so while the app is being destroyed.
  if (error.message.startsWith('NG0205')) return false;
  const types = [TypeError, ReferenceError, RangeError, SyntaxError, URIError];
  if (thrownByApp.has(error) || types.some((type) => error instanceof type)) return true;
  // Angular's own errors, and those of Zod, Valibot and their like.
  return /^NG\d+/.test(error.message) || 'issues' in error;
}

/** The ms that the server asked us to stay away, or 0. The header holds seconds, or a date. */
export function retryAfter(error: unknown): number {
  const header = (name: string): string =>
    (error as HttpFailure | undefined)?.headers?.get?.(name) ?? '';
  const asked = header('Retry-After');
  // A date is on the server's clock, which need not agree with ours.
  const now = Date.parse(header('Date')) || Date.now();
  const ms = Number.isNaN(Number(asked)) ? Date.parse(asked) - now : Number(asked) * 1000;
  return ms > 0 ? ms : 0;
}
