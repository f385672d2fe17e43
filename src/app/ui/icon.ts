import { Component, effect, ElementRef, inject, input } from '@angular/core';
import {
  ChevronLeft,
  ChevronRight,
  CircleAlert,
  CircleCheck,
  Contrast,
  IconNode,
  Inbox,
  Menu,
  Pencil,
  Plus,
  Search,
  Table2,
  Trash2,
  X,
} from 'lucide';

/** Add any icon of lucide.dev here. Only these are in the bundle. */
const ICONS = {
  add: Plus,
  close: X,
  delete: Trash2,
  done: CircleCheck,
  edit: Pencil,
  empty: Inbox,
  error: CircleAlert,
  menu: Menu,
  next: ChevronRight,
  previous: ChevronLeft,
  search: Search,
  table: Table2,
  theme: Contrast,
};
export type IconName = keyof typeof ICONS;

const SVG = 'http://www.w3.org/2000/svg';

/** Screen readers skip it, so a button that has only an icon needs an `aria-label`. */
@Component({
  selector: 'app-icon',
  host: { 'aria-hidden': 'true' },
  template: '',
  styles: `
    :host {
      display: inline-grid;
      flex: none;
      width: 1.125em;
      height: 1.125em;
      fill: none;
      stroke: currentColor;
      stroke-width: 2;
      stroke-linecap: round;
      stroke-linejoin: round;
    }
  `,
})
export class Icon {
  /** One of the names above, or an icon that you import from lucide. */
  readonly name = input.required<IconName | IconNode>();

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const draw = (tag: string, attributes: object): Element => {
      const shape = host.ownerDocument.createElementNS(SVG, tag);
      for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
      return shape;
    };
    effect(() => {
      const name = this.name();
      const shapes = typeof name === 'string' ? ICONS[name] : name;
      if (!shapes) throw new Error(`There is no icon "${name}": add it to ui/icon.ts.`);
      const svg = draw('svg', { viewBox: '0 0 24 24' });
      for (const [tag, attributes] of shapes) svg.appendChild(draw(tag, attributes));
      host.textContent = '';
      host.appendChild(svg);
    });
  }
}
