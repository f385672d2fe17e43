import { Component, DOCUMENT, effect, inject } from '@angular/core';
import { Icon } from '../../ui/icon';
import { THEMES, ThemeStore } from './theme-store';

@Component({
  selector: 'app-theme-picker',
  imports: [Icon],
  template: `
    <app-icon name="theme" />
    <select #picker class="small" aria-label="Theme" (change)="store.choose(picker.value)">
      @for (option of themes; track option) {
        <option [value]="option" [selected]="option === theme()">{{ labels[option] }}</option>
      }
    </select>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
    }

    app-icon {
      position: absolute;
      margin-inline-start: var(--space-3);
      color: var(--muted);
      pointer-events: none;
    }

    select {
      width: 100%;
      padding-inline-start: 2.5rem;
      border-color: var(--line);
      color: var(--muted);
      font-weight: 500;
    }
  `,
})
export class ThemePicker {
  protected readonly store = inject(ThemeStore);
  protected readonly theme = this.store.theme$.asSignal();
  protected readonly themes = THEMES;
  protected readonly labels = { system: 'Auto theme', light: 'Light', dark: 'Dark' };

  constructor() {
    const root = inject(DOCUMENT).documentElement;
    effect(() => root.setAttribute('data-theme', this.theme()));
  }
}
