import { Component, inject } from '@angular/core';
import { Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { AccountMenu } from './core/auth/account-menu'; // demo
import { ConnectionBanner } from './core/live/connection-banner'; // demo
import { NetworkBanner } from './core/network/network-banner'; // demo
import { ThemePicker } from './core/theme/theme-picker';
import { ToastList } from './core/toasts/toast-list';

@Component({
  selector: 'app-root',
  imports: [
    AccountMenu, // demo
    ConnectionBanner, // demo
    NetworkBanner, // demo
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    ThemePicker,
    ToastList,
  ],
  templateUrl: './app.html',
  styleUrl: './app.css',
})
export class App {
  protected readonly name = 'Tally';
  protected readonly links = inject(Router).config.filter((route) => route.data?.['nav']);
}
