import { inject, Injector, ProviderToken } from '@angular/core';
import type { Owner } from '../runtime/owner';
import { PAGE } from '../runtime/page';

/** Gives the service that has the command or collection of some name. */
export type FeatureLoader = () => Promise<ProviderToken<unknown>> | ProviderToken<unknown>;

/** Loads the features whose calls wait, so that those go out although nobody has opened them. */
export class Features {
  readonly #injector = inject(Injector);
  readonly #page = inject(PAGE);
  readonly #asked = new Set<string>();

  constructor(
    private readonly owner: Owner,
    private readonly loaders: Readonly<Record<string, FeatureLoader>>,
  ) {}

  load(name: string): void {
    // A browser may remember a failed import until the next reload, so none is risked offline.
    if (this.#asked.has(name) || !this.#page.online || !Object.hasOwn(this.loaders, name)) return;
    this.#asked.add(name);
    Promise.resolve()
      .then(this.loaders[name])
      .then((token) => this.owner.ended || this.#injector.get(token))
      .catch((error) => this.owner.report(error));
  }

  /** Lets those that failed be tried again. */
  forget(): void {
    this.#asked.clear();
  }
}
