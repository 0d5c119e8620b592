import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import { MAPPING_PARTS, type MappingPart } from '../../domain/activities/activity-parts.ts';
import type { Field, FieldType } from '../../domain/fields.ts';
import type { HttpClient } from '../http/client.ts';
import { plainField } from './declarations.ts';
import { isSlipOf, looseName, titlesOf } from './naming.ts';
import { refusesField } from './objects.ts';

type Settings = Readonly<Record<string, string>>;

function guessDone(name: string, settings: Settings): FieldType {
  if (settings.activityDoneValues || /state|status|outcome/i.test(name)) return 'text';
  return /[Dd]ate$|At$|On$/.test(name) ? 'datetime' : 'boolean';
}

function fitted(
  part: MappingPart,
  name: string,
  seen: Field | undefined,
  settings: Settings,
): Field {
  if (part.key === 'activityDone') {
    return seen ?? { ...plainField(name, guessDone(name, settings)), wire: { origin: 'guessed' } };
  }
  const [usual = 'text'] = part.types;
  // Rows so far do not prove that a due date takes no time, or that a link has only one target.
  const isKept = seen && part.types.includes(seen.type) && !['date', 'link'].includes(seen.type);
  return isKept ? seen : plainField(seen?.name ?? name, usual);
}

interface Fields {
  /** Declared, or seen in rows. */
  readonly found: readonly Field[];
  /** As the type was last described. */
  readonly known: readonly Field[];
}

/**
 * Gives each field that the activity settings name a type that fits, even if no row has it yet. A
 * name that seems misspelt gets no field, and the mapping then says that there is none.
 */
export async function withActivityFields(
  http: HttpClient,
  type: string,
  { found, known }: Fields,
  settings: Settings,
): Promise<readonly Field[]> {
  const chosen = looseName(settings.activities ?? '');
  if (![type, titlesOf(type).title].some((name) => looseName(name) === chosen)) return found;
  const seemsMisspelt = async (name: string): Promise<boolean> =>
    !known.some((field) => field.name === name) &&
    (found.some((field) => isSlipOf(name, field.name)) || (await refusesField(http, type, name)));

  const byName = new Map(found.map((field) => [field.name, field]));
  for (const part of MAPPING_PARTS) {
    const name = settings[part.key];
    if (!name || name === NO_FIELD) continue;
    const seen = byName.get(name) ?? found.find((f) => looseName(f.name) === looseName(name));
    if (seen ? seen.wire?.origin !== 'inferred' : await seemsMisspelt(name)) continue;
    const field = fitted(part, name, seen, settings);
    byName.set(field.name, field);
  }
  return [...byName.values()];
}
