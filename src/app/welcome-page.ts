import { Component } from '@angular/core';

@Component({
  selector: 'app-welcome-page',
  host: { class: 'page' },
  template: `
    <h1>Welcome</h1>
    <section class="card stack">
      <h2>Add a feature</h2>
      <p class="banner small">
        <code>npx ng generate feature books --fields title:string,pages:number</code>
      </p>
      <p>It gets a store, a page, specs and a link in the navigation, and works at once.</p>
      <p class="muted">To start on another page, edit <code>src/app/app.routes.ts</code>.</p>
    </section>
  `,
})
export class WelcomePage {}
