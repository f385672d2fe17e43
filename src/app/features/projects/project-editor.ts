import { Component, inject, input, output } from '@angular/core';
import { FormField, required } from '@angular/forms/signals';
import { of } from 'rxjs';
import { EditorDialog } from '../../ui/editor/editor-dialog';
import { RowEditor } from '../../ui/editor/row-editor';
import { TextInput } from '../../ui/fields/text-input';
import { LabelledField } from '../../ui/labelled-field';
import { Project } from './project';
import { ProjectsStore } from './projects-store';

@Component({
  selector: 'app-project-editor',
  imports: [EditorDialog, FormField, LabelledField, TextInput],
  host: { style: 'display: contents' },
  template: `
    <app-editor-dialog what="project" [editor]="editor" (closed)="closed.emit()">
      <app-labelled-field class="wide" label="Name" [error]="editor.errors.at('name')">
        <input appText autocomplete="off" [formField]="editor.form.name" />
      </app-labelled-field>
    </app-editor-dialog>
  `,
})
export class ProjectEditor {
  readonly row = input.required<Project>();
  readonly closed = output();

  private readonly store = inject(ProjectsStore);

  protected readonly editor = new RowEditor(
    this.row,
    {
      fieldsFor: ({ name }) => of({ name }),
      edit: ({ id, name }, changes) => this.store.rename({ id, name, ...changes }),
    },
    { name: '' },
    (path) => required(path.name, { message: 'Enter the project name.' }),
  );
}
