import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { createQuery, createStore, derive } from '@state';
import { LiveStore } from '../../core/live/live-store';
import { dayOf } from '../time/entry';
import { createScale, Domain, marginsFor, Size, ticksUpTo } from './chart-scale';

export interface DayTotal {
  readonly day: string;
  readonly seconds: number;
}

/** The team's hours for each of the last so many days, and the scale to draw them on. */
@Injectable({ providedIn: 'root' })
export class HoursStore {
  private readonly http = inject(HttpClient);
  private readonly period = createStore(30, { name: 'chart period' });
  private readonly size = createStore<Size>({ width: 0, height: 0 }, { keepOnReset: true });

  readonly hours = createQuery({
    name: 'hours',
    fetch: (days: number) =>
      this.http.get<DayTotal[]>('/api/hours', { params: { days, until: dayOf(Date.now()) } }),
    invalidateOn: inject(LiveStore).changes('entry-saved', 'entry-removed'),
  });

  readonly period$ = this.period.asReadonly();
  readonly hours$ = this.hours.follow(this.period, { keepPrevious: true });
  readonly days$ = this.hours$.select(({ data }) => data).select((days = []) => days);

  private readonly domain$ = this.days$.select((days): Domain => ({
    days: days.length,
    ticks: ticksUpTo(Math.max(0, ...days.map(({ seconds }) => seconds / 3600))),
  }));
  private readonly margins$ = this.domain$.select(marginsFor);
  /** The margins follow the domain. `combineLatest` would draw once with one new and one old. */
  readonly scale$ = derive([this.size, this.margins$, this.domain$], createScale);

  showLast(days: number): void {
    this.period.set(days);
  }

  resize({ width, height }: Size): void {
    this.size.patch({ width, height });
  }
}
