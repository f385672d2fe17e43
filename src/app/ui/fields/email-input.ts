import { Directive } from '@angular/core';
import { plainText } from './plain-text';
import { Reading, TypedInput } from './typed-input';

/** One address. Not `type="email"`, where browsers drop spaces and recode the domain unseen. */
@Directive({
  selector: 'input[appEmail]',
  host: { inputmode: 'email', autocapitalize: 'none', autocorrect: 'off', spellcheck: 'false' },
})
export class EmailInput extends TypedInput<string> {
  protected readonly blank = '';

  protected parse(typed: string): Reading<string> {
    // Mail programs copy an address as `Name <address>`, and browsers as `mailto:address`.
    const address = plainText(typed).replace(/^[^<>@]*<(.*)>$|^mailto:([^?]*).*/i, '$1$2');
    return /^[^\s@<>,;:]+@[^\s@<>,;:.]+(\.[^\s@<>,;:.]+)*$/.test(address)
      ? { value: address }
      : { problem: 'Enter one email address, such as name@example.com.' };
  }

  protected format(address: string): string {
    return address;
  }
}
