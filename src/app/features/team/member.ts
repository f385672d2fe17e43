import { User } from '../../core/auth/user';

export type Member = User;

export interface NewMember extends Member {
  readonly password: string;
}
