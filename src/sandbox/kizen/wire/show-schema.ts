import { cycle, namedUuid } from '../../kit/random.ts';
import { filterValue } from '../activity-rules.ts';
import {
  allowsEmpty,
  allowsNulls,
  type ActivityType,
  type Field,
  type KizenObject,
  type Option,
  type Relation,
  type Values,
} from '../model.ts';
import { stageOfOption } from '../seed/deals.ts';
import { DECIMALS } from '../seed/fields.ts';
import { OBJECTS, fieldNamed } from '../seed/objects.ts';

export const CURRENCY = { currency: 'USD', symbol: '$' };
const STATUS_COLORS = ['#2f9e63', '#3b82f6', '#e0a030', '#8a8f98'];

export function showObject(object: KizenObject): Values {
  const contacts = object.name === 'client_client';
  const kind = object.pipeline ? 'pipeline' : 'standard';
  return {
    id: object.id,
    name: object.name,
    object_name: object.plural,
    entity_name: object.singular,
    object_type: kind,
    is_custom: !contacts,
    fetch_url: contacts ? 'client' : kind,
  };
}

export function showCategories(object: KizenObject): Values[] {
  const names = new Set(object.fields.map((field) => field.category ?? ''));
  return [...names].map((name, order) => ({ id: namedUuid(object.id, name), name, order }));
}

export function showStage(option: Option): Values {
  const { id, name, order } = option;
  return { id, name, status: stageOfOption(option).status, order };
}

function showRelation({ object, inverse, cardinality }: Relation): Values {
  return {
    related_object: OBJECTS[object].id,
    related_object_object_name: object,
    related_field: namedUuid('field', object, inverse),
    cardinality,
    rollup_timeline: false,
  };
}

function showLinked({ object, field }: NonNullable<Field['linked']>): Values {
  return {
    id: field.id,
    name: field.name,
    display_name: field.label,
    field_type: field.type,
    custom_object: { id: object.id, name: object.name },
  };
}

export function showField(field: Field, object?: KizenObject): Values {
  const options = field.type === 'dynamictags' ? [] : field.options;
  return {
    id: field.id,
    name: field.name,
    display_name: field.label,
    field_type: field.type,
    category: object && namedUuid(object.id, field.category ?? ''),
    order: field.order,
    is_default: field.builtIn ?? false,
    is_required: field.required ?? false,
    is_read_only: field.readOnly ?? false,
    is_hidden: field.hidden ?? false,
    allows_nulls: allowsNulls(field),
    allows_empty: allowsEmpty(field),
    access: { view: true, edit: !field.readOnly, remove: false },
    meta: field.markdown ? { is_markdown: true } : {},
    // An activity's rating has only its bounds.
    options:
      field.type === 'rating' && !object
        ? null
        : options.map((option) => ({
            ...option,
            meta: field.type === 'status' ? { color: cycle(STATUS_COLORS, option.order) } : {},
          })),
    relation: field.relation ? showRelation(field.relation) : null,
    rating: field.type === 'rating' ? { min_value: 1, max_value: options.length } : null,
    phonenumber_options:
      field.type === 'phonenumber' ? { enable_extension: field.extension ?? false } : null,
    money_options: field.type === 'money' ? CURRENCY : null,
    decimal_options:
      field.type === 'decimal' ? { min_value: DECIMALS.min, max_value: DECIMALS.max } : null,
    custom_object_field: field.linked && showLinked(field.linked),
  };
}

export function showTypeBriefly({ id, name, apiName, objects }: ActivityType): Values {
  const scope = objects === 'all' ? 'all' : objects.length > 0 ? 'selected' : 'no';
  return { id, name, api_name: apiName, association_mode: `${scope}_objects_associated` };
}

export function showTypeDetails(type: ActivityType): Values {
  return {
    description: type.description,
    is_editable: type.editable,
    associated_objects: (type.objects === 'all' ? [] : type.objects).map((link, order) => ({
      custom_object: showObject(OBJECTS[link.name]),
      is_required: link.required,
      is_readonly: false,
      order,
    })),
    visibility_rules: type.rules.map(({ show, all = false, when }) => {
      const filters = when.map(([name, condition, value]) => ({
        type: 'activity_field',
        activity_field_id: fieldNamed(type, name).id,
        condition,
        value: filterValue(fieldNamed(type, name), value),
        view_model: [],
      }));
      return {
        rule: { and: all, filters },
        layout_items: [{ field_id: fieldNamed(type, show).id }],
      };
    }),
    submission_action: 'redirect',
    webhook_url: null,
  };
}
