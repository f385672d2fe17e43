import { Component, inject } from '@angular/core';
import { isActive, Router, RouterLink, RouterOutlet } from '@angular/router';
import { ActivityBar } from './core/activity/activity-bar';
import { OfflineNotice } from './core/offline/offline-notice';
import { ThemePicker } from './core/theme/theme-picker';
import { ToastList } from './core/toasts/toast-list';
import { demoShell } from './demo'; // demo
import { Icon } from './ui/icon';

@Component({
  selector: 'app-root',
  imports: [
    ActivityBar,
    Icon,
    OfflineNotice,
    RouterLink,
    RouterOutlet,
    ThemePicker,
    ToastList,
    demoShell, // demo
  ],
  templateUrl: './app.html',
  styleUrl: './app.css',
})
export class App {
  private readonly router = inject(Router);

  protected readonly name = 'Tally';
  protected readonly links = this.router.config
    .filter((route) => route.data?.['nav'])
    .map((route) => ({
      ...route,
      isOpen: isActive(`/${route.path}`, this.router, { paths: route.path ? 'subset' : 'exact' }),
    }));
}
