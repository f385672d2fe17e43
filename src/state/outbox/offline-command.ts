import { untracked } from '@angular/core';
import { Observable, of } from 'rxjs';
import type {
  CommandConfig,
  FullCommand,
  OfflineCommand,
  OfflineCommandOption,
} from '../command/command-types';
import type { Invalidatable } from '../runtime/invalidatable';
import { injectOffline } from '../runtime/outbox';
import { ChannelCall, CHANNELS, OfflineOutcome, OutboxSettings } from '../runtime/outbox-channel';
import { Owner } from '../runtime/owner';
import { Change, collectChanges } from '../store/pending';

export interface OfflineCommandSettings<A> extends OutboxSettings {
  /** What the user knows a call by, in the list of unsent changes. */
  readonly label?: (arg: A) => string;
}

/**
 * Makes a command store each call before it is sent, so that it survives a reload and waits for the
 * network. `name` is what the calls are stored under. Their argument must be plain data.
 *
 * @example
 * createCommand({ run: (note: Note) => this.http.post(URL, note), offline: offlineCommand('notes') })
 */
export function offlineCommand<A>(
  name: string,
  settings: OfflineCommandSettings<A> = {},
): OfflineCommandOption<A> {
  const attach = <R>(
    options: CommandConfig<A, R>,
    ordinary: FullCommand<A, R>,
  ): OfflineCommand<A, R> => {
    const owner = new Owner('Command', { name, ...options });
    const effects = new CallEffects(owner, options);
    const open = injectOffline(CHANNELS, name);
    const { status, add } = open({
      ...settings,
      name,
      owner,
      ordinary,
      send: ({ arg }) => options.run(arg as A),
      show: (calls) => calls.forEach((call) => effects.show(call)),
      rest: () => effects.invalidate(),
    });

    const call = (arg: A): Observable<OfflineOutcome<R>> => {
      const key = options.key?.(arg);
      const isDropped = options.concurrency === 'exhaust' && status.pendingFor(key).value;
      if (isDropped) return of({ status: 'cancelled' });
      return add({ arg, key, label: settings.label?.(arg) }, () => ordinary(arg));
    };
    return Object.assign((arg: A) => untracked(() => call(arg)), status);
  };
  return { attach };
}

/** What the calls of one command do to this tab's state, whichever tab made and sent them. */
class CallEffects<A, R> {
  /** The optimistic changes of each call that shows. */
  readonly #shown = new Map<string, Change[]>();
  readonly #outdated = new Set<Invalidatable>();

  constructor(
    private readonly owner: Owner,
    private readonly options: CommandConfig<A, R>,
  ) {}

  show(call: ChannelCall): void {
    const { owner, options } = this;
    const arg = call.arg as A;
    const isPending = ['waiting', 'sending', 'unconfirmed'].includes(call.status);
    if (isPending) return this.#open(call);

    const wasShown = this.#shown.has(call.id);
    // This tab may hear of a call only when it is done.
    if (call.status === 'done') this.#open(call);
    const changes = this.#shown.get(call.id) ?? [];
    this.#shown.delete(call.id);

    if (call.status === 'done') {
      const { answer } = call;
      for (const change of changes) owner.attempt(() => change.commit());
      if (answer) owner.attempt(() => options.onSuccess?.(answer.value as R, arg));
    } else {
      for (const change of changes.reverse()) owner.attempt(() => change.rollback());
    }
    const isRefusal = wasShown && call.status === 'refused';
    if (isRefusal) owner.attempt(() => options.onError?.(call.error, arg));
    if (call.tried || isRefusal) {
      for (const target of owner.attempt(() => options.invalidates?.(arg)) ?? []) {
        this.#outdated.add(target);
      }
    }
  }

  invalidate(): void {
    const targets = [...this.#outdated];
    this.#outdated.clear();
    for (const target of targets) this.owner.attempt(() => target.invalidate({ afterWrite: true }));
  }

  #open({ id, arg }: ChannelCall): void {
    if (this.#shown.has(id)) return;
    const changes: Change[] = [];
    this.#shown.set(id, changes);
    const open = (): void => {
      changes.push(...[this.options.optimistic?.(arg as A) ?? []].flat());
    };
    this.owner.attempt(() => collectChanges(changes, open, true));
  }
}
