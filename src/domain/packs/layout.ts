import type { Collection } from '../collections.ts';
import { invalidInput } from '../errors.ts';
import type { Field } from '../fields.ts';
import type { Attempt } from './attempt.ts';
import { packedField } from './described.ts';
import type { PackLayout } from './format.ts';

export interface FormSection {
  readonly title: string;
  /** A pack put its fields in these columns. Otherwise there is one, which the screen may flow. */
  readonly isPlaced: boolean;
  readonly columns: readonly (readonly Field[])[];
}

export function withLayout(
  collection: Collection,
  sections: PackLayout,
  attempt: Attempt,
): Collection {
  const placed = new Set<string>();
  const place = (name: string): string => {
    const { id, label } = packedField(collection, name);
    if (placed.has(id)) throw invalidInput(`${label} is placed twice.`);
    placed.add(id);
    return id;
  };
  const layout = sections.map(({ caption, columns }) => ({
    title: caption,
    columns: columns.map((names) =>
      names.flatMap((name) => attempt(caption, () => place(name)) ?? []),
    ),
  }));
  return { ...collection, layout };
}

/** The layout's sections, then the other fields under their own headings. None is empty. */
export function sectionsOf({ layout = [] }: Collection, fields: readonly Field[]): FormSection[] {
  const placed = layout.map(({ title, columns }) => ({
    title,
    isPlaced: true,
    columns: columns
      .map((ids) => ids.flatMap((id) => fields.find((field) => field.id === id) ?? []))
      .filter((column) => column.length > 0),
  }));
  const taken = new Set(placed.flatMap(({ columns }) => columns.flat()));
  const rest = fields.filter((field) => !taken.has(field));
  const groupOf = ({ group, system }: Field): string =>
    group ?? (system ? 'About this record' : layout.length > 0 ? 'Other fields' : 'Fields');
  return [
    ...placed.filter(({ columns }) => columns.length > 0),
    ...[...new Set(rest.map(groupOf))].map((title) => ({
      title,
      isPlaced: false,
      columns: [rest.filter((field) => groupOf(field) === title)],
    })),
  ];
}
