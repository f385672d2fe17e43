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
  // These rules reach into the shell, to hide the links that a stranger cannot follow.
  encapsulation: ViewEncapsulation.None,
  styles: `
    app-demo-notices {
      display: contents;
    }

    header:has(.signed-out) nav .guarded {
      display: none;
    }

    /* That leaves the sidebar empty, so the sign-in page has a bar in its place. */
    @media (width >= 56rem) {
      app-root:has(app-sign-in-page.page) {
        display: block;

        & > header {
          flex-direction: row;
          height: auto;
          padding: var(--space-2) var(--space-4);
          border-inline-end: 0;
          border-bottom: 1px solid var(--line);
        }

        #menu[popover],
        #menu nav {
          display: flex;
          flex-direction: row;
        }

        #menu .tools {
          padding: 0;
          border: 0;
        }
      }
    }
  `,
})
export class DemoNotices {}
