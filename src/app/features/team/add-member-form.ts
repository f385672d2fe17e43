import { Component, computed, DestroyRef, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { form, FormField, minLength, required } from '@angular/forms/signals';
import { createDraft, draftModel } from '@state';
import { newId } from '../../core/new-id';
import { EmailInput } from '../../ui/fields/email-input';
import { TextInput } from '../../ui/fields/text-input';
import { FormErrors } from '../../ui/form-errors';
import { LabelledField } from '../../ui/labelled-field';
import { NewMember } from './member';
import { TeamStore } from './team-store';

const BLANK: Omit<NewMember, 'id'> = { name: '', email: '', password: '', role: 'member' };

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
        <app-labelled-field label="Password" [error]="errors.at('password')">
          <input type="password" autocomplete="new-password" [formField]="member.password" />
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
  private readonly members = inject(TeamStore).members;
  private readonly destroyRef = inject(DestroyRef);
  private readonly draft = createDraft(BLANK);
  private readonly fields = draftModel(this.draft);
  /** The id lasts until something is edited, so trying again after a lost answer is safe. */
  private readonly entered = computed(() => ({ id: newId(), ...this.fields() }));

  protected readonly member = form(this.fields, (path) => {
    required(path.name, { message: 'Enter the name.' });
    required(path.email, { message: 'Enter the email address.' });
    required(path.password, { message: 'Enter a password for them to sign in with.' });
    minLength(path.password, 8, { message: 'Use 8 characters or more.' });
  });
  protected readonly errors = new FormErrors(this.member);

  protected add(event: Event): void {
    event.preventDefault();
    const { id, ...sent } = this.entered();
    if (this.members.pendingFor(id).value || !this.errors.check()) return;
    this.members
      .create({ id, ...sent })
      // If the form has gone by then, nobody watches, and a failure becomes a toast.
      .pipe(takeUntilDestroyed(this.destroyRef))
      .subscribe((outcome) => {
        if (outcome.status === 'error') this.errors.showFailure(outcome.error);
        // Empties the form, but for anything typed since.
        if (outcome.status === 'success') this.draft.markSaved(sent, BLANK);
      });
  }
}
