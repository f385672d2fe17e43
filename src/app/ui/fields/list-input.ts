import { Directive } from '@angular/core';
import { Reading, TypedInput } from './typed-input';

/** A list of texts, one on each line, so that an item may have a comma in it. */
@Directive({ selector: 'textarea[appList]' })
export class ListInput extends TypedInput<string[]> {
  protected readonly blank: string[] = [];

  protected parse(text: string): Reading<string[]> {
    return { value: text.split('\n').flatMap((line) => line.trim() || []) };
  }

  protected format(items: string[]): string {
    return items.join('\n');
  }
}
