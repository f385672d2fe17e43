import { NgValidationError, ValidationError } from '@angular/forms/signals';

/** Words for one of Signal Forms' own rules, where the form gave it no message. */
export function ruleMessage(error: ValidationError, value: unknown): string {
  const unit = Array.isArray(value) ? 'item' : 'character';
  const counted = (count: number): string => `${count} ${unit}${count === 1 ? '' : 's'}`;
  if (!(error instanceof NgValidationError)) return 'Check this value.';
  switch (error.kind) {
    case 'required':
      return 'This is required.';
    case 'min':
      return `Enter ${error.min} or more.`;
    case 'max':
      return `Enter ${error.max} or less.`;
    case 'minLength':
      return `Enter at least ${counted(error.minLength)}.`;
    case 'maxLength':
      return `Enter at most ${counted(error.maxLength)}.`;
    case 'pattern':
      return `This must match the pattern ${error.pattern.source}`;
    default:
      return 'Check this value.';
  }
}
