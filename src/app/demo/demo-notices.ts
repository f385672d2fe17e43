import { Component, ViewEncapsulation } from '@angular/core';
import { ConnectionBanner } from '../core/live/connection-banner';
import { NetworkBanner } from '../core/network/network-banner';
import { SignInPrompt } from '../features/sign-in/sign-in-prompt';

/** What Tally shows above every page. */
@Component({
  selector: 'app-demo-notices',
  imports: [ConnectionBanner, NetworkBanner, SignInPrompt],
  template: `
    <app-network-banner />
    <app-connection-banner />
    <app-sign-in-prompt />
  `,
  // The second rule reaches into the shell, to hide the links that a stranger cannot follow.
  encapsulation: ViewEncapsulation.None,
  styles: `
    app-demo-notices {
      display: contents;
    }

    header:has(.signed-out) nav .guarded {
      display: none;
    }
  `,
})
export class DemoNotices {}
