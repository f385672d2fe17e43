// The smallest app with a feed, under zone.js. `?options=` holds the feed's options as JSON.
/* global window, location, URLSearchParams, fetch */
import 'zone.js';
import '@angular/compiler';
import {
  ChangeDetectionStrategy,
  Component,
  ErrorHandler,
  provideZoneChangeDetection,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { createFeed } from '@state';
import { EventSource } from 'eventsource';

const { client, ...options } = JSON.parse(new URLSearchParams(location.search).get('options'));

const clients = {
  cookies: (url) => new window.EventSource(url, { withCredentials: true }),
  // As in the manual's recipe.
  bearer: (url, lastEventId) =>
    new EventSource(url, {
      fetch: (input, init) =>
        fetch(input, {
          ...init,
          headers: {
            ...(lastEventId && { 'Last-Event-ID': lastEventId }),
            ...init.headers,
            Authorization: 'Bearer sample',
          },
        }),
    }),
};

// Plain fields and no signal, so that only the zone can update the view.
const lines = [];
class Page {
  lines = lines;
  status = '';

  constructor() {
    const onResync = () => lines.push('resync');
    const feed = createFeed({ url: '/events', onResync, connect: clients[client], ...options });
    feed.status$.subscribe((status) => (this.status = status));
    feed.events$.subscribe((event) => lines.push(JSON.stringify(event)));
  }
}
Component({
  selector: 'main',
  changeDetection: ChangeDetectionStrategy.Eager,
  template: '<output>{{ status }}</output> @for (line of lines; track $index) {<p>{{ line }}</p>}',
})(Page);

const handler = { handleError: (error) => lines.push(`reported ${error}`) };
const providers = [provideZoneChangeDetection(), { provide: ErrorHandler, useValue: handler }];
window.started = bootstrapApplication(Page, { providers });
