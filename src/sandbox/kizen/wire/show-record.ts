import type { Records, Row } from '../data/records.ts';
import {
  asList,
  holdsMany,
  isChoice,
  isEmpty,
  type Field,
  type KizenObject,
  type Values,
} from '../model.ts';
import { fieldNamed } from '../seed/objects.ts';
import { findEmployee } from '../seed/team.ts';
import { CURRENCY, showStage } from './show-schema.ts';

const MAX_INLINE_LINKS = 100;
export const FULL_ACCESS = { view: true, edit: true, remove: true };

function showRelated(records: Records, row: Row, id: string): Values {
  if (row.object.identifier === 'name') {
    const name = records.title(row);
    return { id, name, display_name: name };
  }
  const text = (name: string): unknown => records.value(row, fieldNamed(row.object, name)) ?? '';
  return { id, first_name: text('first_name'), last_name: text('last_name'), email: text('email') };
}

/** A value that does not suit its field goes out as it is, so a test can plant an odd one. */
export function showItem(records: Records, field: Field, value: unknown): unknown {
  if (field.relation) {
    const row = records.find({ object: field.relation.object, id: String(value) });
    return row ? showRelated(records, row, String(value)) : value;
  }
  if (field.type === 'money' && typeof value === 'number') return { ...CURRENCY, amount: value };
  if (field.type === 'team_selector') {
    const member = findEmployee(value);
    if (!member) return value;
    const { id, first, last, email, deleted } = member;
    return { id, first_name: first, last_name: last, email, deleted };
  }
  const option = isChoice(field) && field.options.find(({ name }) => name === value);
  if (!option) return value;
  if (field.name === 'stage') return showStage(option);
  return { id: option.id, code: option.code, name: option.name };
}

export function showValue(records: Records, field: Field, value: unknown): unknown {
  if (isEmpty(value)) return null;
  if (!holdsMany(field) || !Array.isArray(value)) return showItem(records, field, value);
  return value.map((item) => showItem(records, field, item));
}

export function visibleFields(object: KizenObject): readonly Field[] {
  return object.fields.filter((field) => !field.hidden);
}

export function showRecord(records: Records, row: Row, fields = visibleFields(row.object)): Values {
  const shown: Record<string, unknown> = {};
  for (const field of fields) {
    const value = records.value(row, field);
    if (isEmpty(value) && !field.builtIn) continue;
    const { id, name, label, type } = field;
    const count = field.relation ? asList(value).length : 0;
    shown[id] =
      count > MAX_INLINE_LINKS
        ? { id, name, display_name: label, field_type: type, value_summary: { count } }
        : {
            id,
            name,
            display_name: label,
            field_type: type,
            value: showValue(records, field, value),
          };
  }
  return {
    id: records.idOf(row),
    object_type: row.object.pipeline ? 'pipeline' : 'standard',
    client_info: null,
    access: FULL_ACCESS,
    fields: shown,
  };
}
