import { Component, effect, ElementRef, inject, input } from '@angular/core';
import {
  ChartColumn, // demo
  ChevronLeft,
  ChevronRight,
  CircleAlert,
  CircleCheck,
  Clock, // demo
  Contrast,
  FlaskConical, // demo
  FolderKanban, // demo
  Inbox,
  Menu,
  Pencil,
  Plus,
  Receipt, // demo
  Search,
  Table2,
  Trash2,
  Users, // demo
  X,
} from 'lucide';

/** Add any icon of lucide.dev here. Only these are in the bundle. */
const ICONS = {
  add: Plus,
  billing: Receipt, // demo
  close: X,
  dashboard: ChartColumn, // demo
  delete: Trash2,
  done: CircleCheck,
  edit: Pencil,
  empty: Inbox,
  error: CircleAlert,
  lab: FlaskConical, // demo
  menu: Menu,
  next: ChevronRight,
  previous: ChevronLeft,
  projects: FolderKanban, // demo
  search: Search,
  table: Table2,
  team: Users, // demo
  theme: Contrast,
  time: Clock, // demo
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
  readonly name = input.required<IconName>();

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    const draw = (tag: string, attributes: object): Element => {
      const shape = host.ownerDocument.createElementNS(SVG, tag);
      for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
      return shape;
    };
    effect(() => {
      const shapes = ICONS[this.name()];
      if (!shapes) throw new Error(`There is no icon "${this.name()}": add it to ui/icon.ts.`);
      const svg = draw('svg', { viewBox: '0 0 24 24' });
      for (const [tag, attributes] of shapes) svg.appendChild(draw(tag, attributes));
      host.textContent = '';
      host.appendChild(svg);
    });
  }
}
