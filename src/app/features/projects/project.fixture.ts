import { ProjectDetail, ProjectPage } from './project';

export function aProject(id: string, rest: Partial<ProjectDetail> = {}): ProjectDetail {
  const tasks = rest.tasks ?? [];
  return {
    id,
    name: `Project ${id}`,
    status: 'PARSED',
    reason: null,
    taskCount: tasks.length,
    tasks,
    previousId: null,
    nextId: null,
    ...rest,
  };
}

/** One of three pages, each with a single project. */
export function aPage(page: number, rest: Partial<ProjectDetail> = {}): ProjectPage {
  return { items: [aProject(`${page}`, rest)], total: 3, page, pageSize: 1 };
}
