import { Component, input } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { StateStream } from '@state';
import { combineLatest, switchMap } from 'rxjs';

/** Marks a row that has a change which the server has yet to take. */
@Component({
  selector: 'app-unsaved-mark',
  template: `
    @if (isPending()) {
      <span class="badge warning">Not saved yet</span>
    }
  `,
  styles: `
    span {
      margin-inline-start: var(--space-2);
      white-space: nowrap;
      /* It waits first, since a quick save should not make the row flicker. */
      animation: 400ms step-end both appear;
    }

    @keyframes appear {
      from {
        position: absolute;
        visibility: hidden;
      }
    }
  `,
})
export class UnsavedMark<Id> {
  /** A collection, or a command with keys. */
  readonly of = input.required<{ pendingFor(id: Id): StateStream<boolean> }>();
  readonly key = input.required<Id>();

  protected readonly isPending = toSignal(
    combineLatest([toObservable(this.of), toObservable(this.key)]).pipe(
      switchMap(([writes, key]) => writes.pendingFor(key)),
    ),
  );
}
