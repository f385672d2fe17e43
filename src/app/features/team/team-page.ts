import { Component, inject } from '@angular/core';
import { AuthStore } from '../../core/auth/auth-store';
import { QueryView } from '../../ui/query-view';
import { AddMemberForm } from './add-member-form';
import { MemberRow } from './member-row';
import { TeamStore } from './team-store';

@Component({
  selector: 'app-team-page',
  imports: [AddMemberForm, MemberRow, QueryView],
  host: { class: 'page' },
  templateUrl: './team-page.html',
})
export class TeamPage {
  protected readonly store = inject(TeamStore);
  protected readonly members = this.store.members.list().asSignal();
  protected readonly visible = this.store.visible$.asSignal();
  protected readonly search = this.store.search$.asSignal();
  protected readonly isAdmin = inject(AuthStore).isAdmin$.asSignal();
}
