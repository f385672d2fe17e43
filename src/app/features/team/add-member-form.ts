import { Component, DestroyRef, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, required } from '@angular/forms/signals';
import { draftModel } from '@state';
import { newId } from '../../core/new-id';
import { EmailInput } from '../../ui/fields/email-input';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { TeamStore } from './team-store';

@Component({
  selector: 'app-add-member-form',
  imports: [EmailInput, FormField, LabelledField, TextInput],
  template: `
    <form class="card stack" aria-label="Add a member" novalidate (submit)="add($event)">
      <h2>Add a member</h2>
      <div class="fields">
        <app-labelled-field label="Name" [error]="errors.at('name')">
          <input appText autocomplete="off" [formField]="member.name" />
        </app-labelled-field>
        <app-labelled-field label="Email" [error]="errors.at('email')">
          <input appEmail autocomplete="off" [formField]="member.email" />
        </app-labelled-field>
        <app-labelled-field label="Role" [error]="errors.at('role')">
          <select [formField]="member.role">
            <option value="member">Member</option>
            <option value="admin">Admin</option>
          </select>
        </app-labelled-field>
      </div>
      @if (errors.general(); as error) {
        <p class="banner danger" role="alert">{{ error }}</p>
      }
      <div><button class="primary">Add member</button></div>
    </form>
  `,
})
export class AddMemberForm {
  private readonly store = inject(TeamStore);
  private readonly destroyRef = inject(DestroyRef);

  protected readonly member = form(draftModel(this.store.newMember), (path) => {
    required(path.name, { message: 'Enter the name.' });
    required(path.email, { message: 'Enter the email address.' });
  });
  protected readonly errors = new FormErrors(this.member);

  protected add(event: Event): void {
    event.preventDefault();
    if (!this.errors.check()) return;
    this.store
      .add({ id: newId(), ...this.store.newMember.value })
      // If the form has gone by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((end) => end.status === 'error' && this.errors.showFailure(end.error));
  }
}
