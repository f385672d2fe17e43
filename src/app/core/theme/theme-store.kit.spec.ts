import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { StateRegistry } from '@state';
import { provideStateTesting, TestStorage } from '@state/testing';
import { ThemeStore } from './theme-store';

const stored = (state: string) =>
  JSON.stringify({ format: 'state/1', keep: true, version: 1, state });

describe('ThemeStore', () => {
  let storage: TestStorage;

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideStateTesting()] });
    storage = TestBed.inject(TestStorage);
  });

  it('starts with the theme that was chosen last time', () => {
    storage.setItem('theme', stored('dark'));

    expect(TestBed.inject(ThemeStore).theme$.value).toBe('dark');
  });

  it('keeps the choice, in storage too, when all other state is reset', () => {
    const store = TestBed.inject(ThemeStore);
    store.choose('light');
    TestBed.inject(StateRegistry).resetAll();

    expect([store.theme$.value, storage.getItem('theme')]).toEqual(['light', stored('light')]);
  });

  it('follows the system if the stored theme is unknown, and reports it', () => {
    const report = spyOn(TestBed.inject(ErrorHandler), 'handleError');
    storage.setItem('theme', stored('sepia'));

    expect(TestBed.inject(ThemeStore).theme$.value).toBe('system');
    expect(`${report.calls.allArgs()}`).toContain('"sepia" is not one of');
  });

  it('refuses an unknown theme, and names the known ones', () => {
    expect(() => TestBed.inject(ThemeStore).choose('sepia')).toThrowError(/system, light, dark/);
  });
});
