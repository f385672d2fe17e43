import { Directive } from '@angular/core';
import { TypedInput } from '../../ui/fields/typed-input';
import { parseDuration } from './duration';
import { formatDuration } from './entry';

/** A number of seconds, or null. */
@Directive({ selector: 'input[appDuration]', host: { autocomplete: 'off' } })
export class DurationInput extends TypedInput<number | null> {
  protected readonly blank = null;
  protected readonly parse = parseDuration;
  protected readonly format = formatDuration;
}
