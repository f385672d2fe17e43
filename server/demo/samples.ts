import type { Database } from '../database.ts';
import { addDays, today } from './days.ts';
import { hashPassword } from './passwords.ts';

export const SAMPLE_ACCOUNTS = [
  { role: 'admin', email: 'admin@tally.example', password: 'tally-admin' },
  { role: 'member', email: 'member@tally.example', password: 'tally-member' },
] as const;

const ENTRIES = 10_000;
const DAYS = 730;

const MEMBERS = [
  'Ada Juniper',
  'Milo Fernsby',
  'Noor Alder',
  'Kenji Larch',
  'Zoë Rowan',
  'Tomás Birch',
  'Priya Hazel',
  'Oskar Linden',
];

const CLIENTS = [
  'Amber Finch Bakery',
  'Blue Kettle Tea',
  'Copper Fox Cycles',
  'Driftwood Ferries',
  'Elm Hollow Library',
  'Foghorn Radio',
  'Glass Heron Hotel',
  'Honeycomb Dental',
  'Inkwell Books',
  'Juniper Lane Florist',
  'Kite Hill School',
  'Lantern Bay Museum',
];

const TASKS = {
  website: [
    'Map the pages',
    'Sketch the home page',
    'Build the contact form',
    'Write the page copy',
    'Check keyboard use',
    'Speed up the images',
    'Set up redirects',
  ],
  rebrand: [
    'Interview the owners',
    'Collect a mood board',
    'Draw logo options',
    'Choose the typefaces',
    'Lay out the stationery',
    'Write the brand guide',
  ],
  app: [
    'Outline the user flows',
    'Prototype the booking screen',
    'Build sign-in',
    'Connect payments',
    'Add reminders',
    'Test on small phones',
    'Fix the beta reports',
    'Prepare the store listing',
  ],
};

const REMARKS = ['', '', '', ': first pass', ': client feedback', ': review', ': final touches'];

/** Fills a new database with a fictional studio: the same each time, but ending today. */
export function insertSamples(db: Database): void {
  let seed = 1;
  const pick = <T>(options: readonly T[]): T => {
    seed = (seed * 48_271) % 2_147_483_647;
    return options[seed % options.length];
  };

  const memberIds = MEMBERS.map((name, index) => {
    const id = `m${index + 1}`;
    const account = SAMPLE_ACCOUNTS.at(index);
    db.run(
      'INSERT INTO demo_members (id, name, email, role, password_hash) VALUES (?, ?, ?, ?, ?)',
      id,
      name,
      account?.email ?? `${name.split(' ')[1].toLowerCase()}@tally.example`,
      account?.role ?? 'member',
      account ? hashPassword(account.password) : null,
    );
    return id;
  });

  const projects = CLIENTS.flatMap((client) =>
    Object.entries(TASKS).map(([kind, tasks]) => ({ name: `${client} ${kind}`, tasks })),
  ).map((project, index) => ({ id: `p${index + 1}`, ...project }));
  for (const { id, name, tasks } of projects) {
    db.run(
      `INSERT INTO demo_projects (id, name, status, cents_per_hour, task_count, tasks_json)
       VALUES (?, ?, 'PARSED', ?, ?, ?)`,
      id,
      name,
      pick([7500, 8500, 9500, 11_000, 12_500]),
      tasks.length,
      JSON.stringify(tasks),
    );
  }

  // A day is listed once for each share of the work it gets, so weekends are quiet.
  const lastDay = today();
  const shares = Array.from({ length: DAYS }, (_, index) =>
    addDays(lastDay, index + 1 - DAYS),
  ).flatMap((day) => Array<string>(new Date(day).getUTCDay() % 6 ? pick([5, 6, 7]) : 1).fill(day));
  for (let index = 0; index < ENTRIES; index++) {
    const project = pick(projects);
    db.run(
      `INSERT INTO demo_entries (id, project_id, member_id, day, seconds, note)
       VALUES (?, ?, ?, ?, ?, ?)`,
      `e${index + 1}`,
      project.id,
      pick(memberIds),
      shares[Math.floor((index / ENTRIES) * shares.length)],
      pick([15, 30, 45, 60, 75, 90, 120, 150, 180, 240]) * 60,
      pick(project.tasks) + pick(REMARKS),
    );
  }
}
