import { Injectable } from '@angular/core';
import { createStore, persist } from '@state';

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

/** The colour theme. It belongs to the device, so signing out leaves it alone. */
@Injectable({ providedIn: 'root' })
export class ThemeStore {
  private readonly theme = persist(
    createStore<Theme>('system', { name: 'theme', keepOnReset: true }),
    { key: 'theme', version: 1, parse: parseTheme, syncTabs: true },
  );

  readonly theme$ = this.theme.asReadonly();

  choose(theme: string): void {
    this.theme.set(parseTheme(theme));
  }
}

function parseTheme(value: unknown): Theme {
  const theme = THEMES.find((known) => known === value);
  if (!theme) throw new Error(`"${value}" is not one of the themes: ${THEMES.join(', ')}.`);
  return theme;
}
