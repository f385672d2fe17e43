import { Directive } from '@angular/core';
import { Reading, TypedInput } from './typed-input';

/** Text without the spaces around it. Spaces alone are empty, so `required` refuses them. */
@Directive({ selector: 'input[appText], textarea[appText]' })
export class TextInput extends TypedInput<string> {
  protected readonly blank = '';

  protected parse(text: string): Reading<string> {
    return { value: text };
  }

  protected format(text: string): string {
    return text;
  }
}
