import { Location } from '@angular/common';
import { inject } from '@angular/core';

/**
 * The router undoes a refused Back by the numbers that it gives to history entries, but numbers one
 * only once its page has loaded. A link that is clicked sooner would leave the first without.
 */
export function numberFirstEntry(): void {
  const location = inject(Location);
  if (!location.getState()) location.replaceState(location.path(true), '', { ɵrouterPageId: 0 });
}
