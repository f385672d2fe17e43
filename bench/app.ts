import {
  createEnvironmentInjector,
  DOCUMENT,
  EnvironmentInjector,
  EnvironmentProviders,
  ErrorHandler,
  Injector,
  provideZonelessChangeDetection,
  runInInjectionContext,
  ɵINJECTOR_SCOPE,
} from '@angular/core';

/** Runs `create` in the root injector of a new zoneless app that has no page. */
export function inApp<T>(create: () => T, ...providers: EnvironmentProviders[]): T {
  const handleError = (error: unknown): never => {
    throw error;
  };
  const injector = createEnvironmentInjector(
    [
      { provide: ɵINJECTOR_SCOPE, useValue: 'root' },
      { provide: DOCUMENT, useValue: {} },
      { provide: ErrorHandler, useValue: { handleError } },
      provideZonelessChangeDetection(),
      providers,
    ],
    Injector.NULL as EnvironmentInjector,
  );
  return runInInjectionContext(injector, create);
}
