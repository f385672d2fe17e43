import { Receivable } from './receivable';

/** The receivables of one project that was billed $100. */
export function bakeryWith(creditedCents: number): Receivable[] {
  const balanceCents = 10_000 - creditedCents;
  return [
    { projectId: 'p1', projectName: 'Bakery', billedCents: 10_000, creditedCents, balanceCents },
  ];
}
