import { Component, DOCUMENT, effect, inject } from '@angular/core';
import { THEMES, ThemeStore } from './theme-store';

@Component({
  selector: 'app-theme-picker',
  template: `
    <select #picker class="small" aria-label="Theme" (change)="store.choose(picker.value)">
      @for (option of themes; track option) {
        <option [value]="option" [selected]="option === theme()">{{ labels[option] }}</option>
      }
    </select>
  `,
  styles: `
    select {
      width: 100%;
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
