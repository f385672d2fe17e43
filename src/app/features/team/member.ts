import { User } from '../../core/auth/user';

export interface Member extends User {
  /** Set on a new row until the server has confirmed it. */
  readonly unsaved?: boolean;
}

export type NewMember = Omit<User, 'id'>;

export function matches({ name, email }: Member, search: string): boolean {
  return fold(`${name} ${email}`).includes(fold(search.trim()));
}

/** Drops case and accents, so that "zoe" finds Zoë. */
function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
