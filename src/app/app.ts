import { Component, inject } from '@angular/core';
import { isActive, Router, RouterLink, RouterOutlet } from '@angular/router';
import { ActivityBar } from './core/activity/activity-bar';
import { AccountMenu } from './core/auth/account-menu'; // demo
import { ConnectionBanner } from './core/live/connection-banner'; // demo
import { NetworkBanner } from './core/network/network-banner'; // demo
import { ThemePicker } from './core/theme/theme-picker';
import { ToastList } from './core/toasts/toast-list';
import { SignInPrompt } from './features/sign-in/sign-in-prompt'; // demo
import { Icon } from './ui/icon';

@Component({
  selector: 'app-root',
  imports: [
    AccountMenu, // demo
    ActivityBar,
    ConnectionBanner, // demo
    Icon,
    NetworkBanner, // demo
    RouterLink,
    RouterOutlet,
    SignInPrompt, // demo
    ThemePicker,
    ToastList,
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
