import { afterRenderEffect, Component, ElementRef, inject, input, signal } from '@angular/core';

let fields = 0;

/** Puts a label above the control that it wraps and an error below, and ties the three together. */
@Component({
  selector: 'app-labelled-field',
  template: `
    <div class="row spread small">
      <label [for]="id">{{ label() }}</label>
      @if (hint()) {
        <span class="muted" [id]="id + '-hint'">{{ hint() }}</span>
      }
    </div>
    <ng-content />
    @if (error()) {
      <p class="small danger" role="alert" [id]="id + '-message'">{{ error() }}</p>
    } @else if (note()) {
      <p class="small muted" role="status" [id]="id + '-message'">{{ note() }}</p>
    }
  `,
  styles: `
    :host {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: var(--space-1);
    }

    /* A checkbox goes before its label. */
    :host(.tick) {
      grid-template-columns: auto minmax(0, 1fr);
      align-items: center;
      column-gap: var(--space-2);
    }

    :host(.tick) div {
      grid-area: 1 / 2;
    }

    p {
      grid-column: 1 / -1;
    }

    label {
      font-weight: 500;
    }
  `,
})
export class LabelledField {
  readonly label = input.required<string>();
  /** A few words beside the label, such as "Optional". */
  readonly hint = input('');
  readonly error = input<string>();
  /** How the control has read its text. A `TypedInput` sets it. */
  readonly note = signal('');

  protected readonly id = `field-${++fields}`;

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      const control = host.querySelector('input, select, textarea');
      host.classList.toggle('tick', !!control?.matches('[type=checkbox]'));
      control?.setAttribute('id', this.id);
      control?.setAttribute('aria-invalid', `${!!this.error()}`);
      const description = this.error() || this.note() ? 'message' : this.hint() && 'hint';
      if (description) control?.setAttribute('aria-describedby', `${this.id}-${description}`);
      else control?.removeAttribute('aria-describedby');
    });
  }
}
