/** A request succeeded, but its answer has the wrong shape. The message is shown as it is. */
export class UnexpectedAnswer extends Error {
  override readonly name = 'UnexpectedAnswer';

  constructor(url: string, expected: string, found: string) {
    super(`${url} should answer with ${expected}, but sent ${found}.`);
  }
}
