// The files beside this one are what `ng generate auth --bearer` writes, here so that their spec runs.
export type { Credentials, User } from '../../app/core/auth/user';
