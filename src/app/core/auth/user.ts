export interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string;
  readonly role: 'admin' | 'member';
}

export interface Credentials {
  readonly email: string;
  readonly password: string;
}

export interface SampleAccount extends Credentials {
  readonly role: User['role'];
}
