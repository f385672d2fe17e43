import { provideLocationMocks } from '@angular/common/testing';
import { TestBed } from '@angular/core/testing';
import { Router } from '@angular/router';
import { provideStateTesting } from '@state/testing';
import { App } from './app';
import { appConfig } from './app.config';

describe('App', () => {
  it('starts from its real providers and routes, and says when an address has no page', async () => {
    TestBed.configureTestingModule({
      providers: [appConfig.providers, provideStateTesting(), provideLocationMocks()],
    });
    const fixture = TestBed.createComponent(App);

    await TestBed.inject(Router).navigateByUrl('/no-such-page');
    fixture.detectChanges();

    expect(fixture.nativeElement.querySelector('main').textContent).toContain('Page not found');
  });
});
