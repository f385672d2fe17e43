import { Type } from '@angular/core';
import { ComponentFixture, TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import { EditorDialog } from '../editor/editor-dialog';
import { RowEditor } from '../editor/row-editor';

/** Drives a page that has an `app-list-view` and an `app-editor-dialog`, for its spec. */
export class ListPage {
  private readonly fixture: ComponentFixture<unknown>;

  constructor(page: Type<unknown>) {
    // jsdom, which Vitest uses, has no modal dialogs.
    HTMLDialogElement.prototype.showModal ??= function (this: HTMLDialogElement) {
      this.open = true;
    };
    this.fixture = TestBed.createComponent(page);
    TestBed.tick();
  }

  /** The editor that is open. */
  get editor(): RowEditor<unknown, object> {
    TestBed.tick();
    return this.fixture.debugElement.query(By.directive(EditorDialog)).componentInstance.editor();
  }

  all<E extends HTMLElement = HTMLElement>(selector: string): E[] {
    TestBed.tick();
    return [...this.fixture.nativeElement.querySelectorAll(selector)];
  }

  texts(selector: string): string[] {
    return this.all(selector).map(({ textContent }) => textContent.trim());
  }

  /** Clicks the first button whose name starts with `name`, in the topmost dialog if one is open. */
  click(name: string): void {
    const top = this.all('dialog').at(-1);
    const button = this.all('button')
      .filter((button) => top?.contains(button) ?? true)
      .find((button) =>
        (button.getAttribute('aria-label') ?? button.textContent).trim().startsWith(name),
      );
    if (!button) throw new Error(`There is no button "${name}".`);
    button.focus();
    button.click();
    TestBed.tick();
  }

  /** Gives the open form these values, as if they had been typed. */
  fillIn(fields: object): void {
    this.editor.form().value.update((before) => ({ ...before, ...fields }));
  }
}
