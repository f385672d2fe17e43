import { computed, DestroyRef, inject, signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, NavigationStart, Params, Router } from '@angular/router';

const TYPING_PAUSE = 250;

/** A list's search and page, kept in the URL as `?search=…&page=…`. */
export class ListAddress {
  private readonly router = inject(Router);
  private readonly route = inject(ActivatedRoute);
  private readonly params = toSignal(this.route.queryParamMap, { requireSync: true });
  private readonly searchInUrl = computed(() => this.params().get('search') ?? '');
  /** What has been typed, until the URL has caught up with it. */
  private readonly typed = signal<string | undefined>(undefined);
  private timer?: ReturnType<typeof setTimeout>;

  /** For the search box. The URL lags behind the keys, so it must not be shown there. */
  readonly text = computed(() => this.typed() ?? this.searchInUrl());
  readonly search = computed(() => this.searchInUrl().trim());
  /** From 1. */
  readonly page = computed(() => {
    const page = this.params().get('page') ?? '';
    return /^[1-9]\d{0,8}$/.test(page) ? Number(page) : 1;
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => clearTimeout(this.timer));
    this.router.events.pipe(takeUntilDestroyed()).subscribe((event) => {
      if (!(event instanceof NavigationStart)) return;
      if (this.router.currentNavigation()?.extras.info === this) return;
      // The user is going elsewhere, and a search that came late would call that off.
      clearTimeout(this.timer);
      this.typed.set(undefined);
    });
  }

  /** Searches once the typing pauses. */
  type(text: string): void {
    this.typed.set(text);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.searchNow(), TYPING_PAUSE);
  }

  async searchNow(): Promise<void> {
    clearTimeout(this.timer);
    const text = this.text();
    // Back undoes a search as a whole, and not each pause in its typing.
    const refines = !!text && !!this.searchInUrl() && this.page() === 1;
    if (text !== this.searchInUrl()) await this.go({ search: text || null, page: null }, refines);
    if (this.typed() === text) this.typed.set(undefined);
  }

  turnTo(page: number, { replace = false } = {}): void {
    void this.go({ page: page > 1 ? page : null }, replace);
  }

  private go(queryParams: Params, replaceUrl: boolean): Promise<boolean> {
    return this.router.navigate([], {
      relativeTo: this.route,
      queryParams,
      queryParamsHandling: 'merge',
      replaceUrl,
      info: this,
    });
  }
}
