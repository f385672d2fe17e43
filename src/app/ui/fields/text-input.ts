import { Directive } from '@angular/core';
import { Reading, TypedInput } from './typed-input';

/** A line of text, without the spaces around it. Spaces alone are empty, so `required` refuses them. */
@Directive({ selector: 'input[appText]' })
export class TextInput extends TypedInput<string> {
  protected readonly blank = '';

  protected parse(text: string): Reading<string> {
    return { value: text };
  }

  protected format(text: string): string {
    return text;
  }
}
