import { OutboxCall } from '@state';
import { errorMessage } from '../../ui/error-message';

/** An unsent change, in words for the user. */
export interface CallText {
  readonly title: string;
  readonly status: string;
  readonly reason: string;
  /** What they entered. */
  readonly fields: readonly { readonly name: string; readonly text: string }[];
}

const ACTIONS = { create: 'Add', update: 'Edit', remove: 'Delete' };
const STATUSES: Record<OutboxCall['status'], string> = {
  waiting: 'Waiting',
  sending: 'Sending',
  refused: 'Refused',
  unconfirmed: 'Not confirmed',
  unreadable: 'Cannot be sent',
};

/** Of `all` the calls, those that add a row give the words for its temporary id. */
export function describeCall(call: OutboxCall, all: readonly OutboxCall[]): CallText {
  const { action, label, name, arg, status } = call;
  const what = label ? `“${label}”` : `one of the ${name}`;
  const isRecord = typeof arg === 'object' && arg !== null && !(arg instanceof Date);
  const entered = isRecord ? Object.entries(arg) : [['value', arg]];
  const labelOf = (id: unknown): string | undefined =>
    all.find((other) => other.action === 'create' && other !== call && other.key === id)?.label;
  return {
    title: action ? `${ACTIONS[action]} ${what}` : (label ?? inWords(name)),
    status: STATUSES[status],
    reason: reasonFor(call),
    fields: entered
      .filter(([, value]) => value !== undefined)
      .map(([field, value]) => ({
        name: inWords(String(field)),
        text: labelOf(value) ?? asText(value),
      })),
  };
}

function reasonFor({ status, error }: OutboxCall): string {
  if (status === 'unreadable') return 'It was made with another version of this app.';
  if (status === 'unconfirmed') return 'It may have been saved. Check before you try again.';
  return error === undefined || status === 'sending' ? '' : errorMessage(error);
}

/** `dueDate` and `due_date` are "Due date". */
function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[_-]/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function asText(value: unknown): string {
  if (value === null || value === undefined || value === '') return '–';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (value instanceof Date) return value.toLocaleString();
  if (value instanceof File) return value.name;
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value) || value instanceof Set) return [...value].map(asText).join(', ');
  const parts = value instanceof Map ? [...value] : Object.entries(value);
  return parts.map(([name, part]) => `${inWords(String(name))}: ${asText(part)}`).join(', ');
}
