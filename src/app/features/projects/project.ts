export interface Project {
  readonly id: string;
  readonly name: string;
  readonly status: 'UPLOADED' | 'PARSED' | 'FAILED';
  /** Why its task list could not be parsed. */
  readonly reason: string | null;
  readonly taskCount: number;
}

export interface ProjectDetail extends Project {
  readonly tasks: readonly string[];
  readonly previousId: string | null;
  readonly nextId: string | null;
}

export interface Upload {
  /** Sending the same id again makes no second project. */
  readonly id: string;
  readonly name: string;
  readonly file: File;
}

export interface Listing {
  readonly search: string;
  readonly page: number;
}

export interface ProjectPage {
  readonly items: readonly Project[];
  readonly total: number;
  readonly page: number;
  readonly pageSize: number;
}

export function isParsing({ status }: Project): boolean {
  return status === 'UPLOADED';
}
