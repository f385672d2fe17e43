import { Component, inject } from '@angular/core';
import { form, FormField } from '@angular/forms/signals';
import { draftModel } from '@state';
import { newId } from '../../core/new-id';
import { formErrors } from '../../ui/error-message';
import { LabelledField } from '../../ui/labelled-field';
import { TeamStore } from './team-store';

@Component({
  selector: 'app-add-member-form',
  imports: [FormField, LabelledField],
  template: `
    <form class="card stack" aria-label="Add a member" novalidate (submit)="add($event)">
      <h2>Add a member</h2>
      <div class="fields">
        <app-labelled-field label="Name" [error]="errors()['name']">
          <input autocomplete="off" [formField]="member.name" />
        </app-labelled-field>
        <app-labelled-field label="Email" [error]="errors()['email']">
          <input type="email" autocomplete="off" [formField]="member.email" />
        </app-labelled-field>
        <app-labelled-field label="Role" [error]="errors()['role']">
          <select [formField]="member.role">
            <option value="member">Member</option>
            <option value="admin">Admin</option>
          </select>
        </app-labelled-field>
      </div>
      @if (errors()['form']; as error) {
        <p class="banner danger" role="alert">{{ error }}</p>
      }
      <div><button class="primary">Add member</button></div>
    </form>
  `,
})
export class AddMemberForm {
  private readonly store = inject(TeamStore);

  protected readonly member = form(draftModel(this.store.newMember));
  protected readonly errors = this.store.add.error$.select(formErrors).asSignal();

  protected add(event: Event): void {
    event.preventDefault();
    this.store.add({ id: newId(), ...this.store.newMember.value });
  }
}
