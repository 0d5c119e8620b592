import type { State } from '../../kit/state.ts';
import type { Field, KizenObject, ObjectName } from '../model.ts';
import { defineFields } from '../seed/fields.ts';
import { OBJECTS, fieldNamed } from '../seed/objects.ts';
import { withLinksFromVisits } from '../seed/visits.ts';

interface FieldEdit {
  readonly object: ObjectName;
  readonly name: string;
  readonly label?: string;
  readonly type?: string;
  readonly removed?: boolean;
}

/** What an administrator can do. Stored values and `updated` times stay as they are. */
export interface FieldControl {
  readonly add: (object: ObjectName, name: string, label: string, type: string) => void;
  readonly rename: (object: ObjectName, name: string, label: string) => void;
  readonly retype: (object: ObjectName, name: string, type: string) => void;
  readonly remove: (object: ObjectName, name: string) => void;
}

export interface Schema {
  /** Their `fields` follow every edit. */
  readonly objects: Readonly<Record<ObjectName, KizenObject>>;
  readonly fields: FieldControl;
}

function applied(fields: readonly Field[], edit: FieldEdit): readonly Field[] {
  const { object, name, label, type } = edit;
  if (edit.removed) return fields.filter((field) => field.name !== name);
  if (fields.some((field) => field.name === name)) {
    return fields.map((field) =>
      field.name === name
        ? { ...field, label: label ?? field.label, type: type ?? field.type }
        : field,
    );
  }
  const order = Math.max(...fields.map((field) => field.order)) + 1;
  const added = defineFields(object, [[name, label ?? name, type ?? 'text']], fields[0]?.category);
  return [...fields, ...added.map((field) => ({ ...field, order }))];
}

export function openSchema(state: State, withVisits: boolean): Schema {
  const edits = state.table<FieldEdit>('field-edits');
  const linked = (object: KizenObject): KizenObject =>
    withVisits ? withLinksFromVisits(object) : object;
  const objects = {
    client_client: { ...linked(OBJECTS.client_client) },
    companies: { ...linked(OBJECTS.companies) },
    deals: { ...OBJECTS.deals },
    visits: { ...OBJECTS.visits },
  };
  const apply = (edit: FieldEdit): void => {
    objects[edit.object].fields = applied(objects[edit.object].fields, edit);
  };
  edits.rows.forEach(apply);

  const save = (edit: FieldEdit): void => {
    edits.set(String(edits.rows.size), edit);
    state.commit();
    apply(edit);
  };
  const change = (edit: FieldEdit): void => {
    const { builtIn, relation } = fieldNamed(objects[edit.object], edit.name);
    if ((builtIn || relation) && edit.label === undefined) {
      throw new Error(`"${edit.name}" is built in or a relationship, so it can only be renamed.`);
    }
    save(edit);
  };
  return {
    objects,
    fields: {
      add: (object, name, label, type) => {
        if (objects[object].fields.some((field) => field.name === name)) {
          throw new Error(`The sandbox already has a field named "${name}" there.`);
        }
        save({ object, name, label, type });
      },
      rename: (object, name, label) => change({ object, name, label }),
      retype: (object, name, type) => change({ object, name, type }),
      remove: (object, name) => change({ object, name, removed: true }),
    },
  };
}
