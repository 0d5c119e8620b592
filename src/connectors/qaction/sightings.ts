import type { Field } from '../../domain/fields.ts';
import { isUuid } from '../ids.ts';
import { isBlank, toDate, toInstant } from '../wire-values.ts';
import type { WireObject } from './objects.ts';

export type Shape = 'day' | 'instant' | 'id' | 'prose' | 'text' | 'number' | 'boolean' | 'other';

/** A few values of each shape that a field was seen to hold. */
export type Samples = Map<Shape, Set<unknown>>;

/** By field name. */
export type Sightings = Map<string, Samples>;

const SAMPLES_PER_SHAPE = 30;
const LONGEST_LINE = 160;

function shapeOf(raw: unknown): Shape {
  if (typeof raw === 'number') return 'number';
  if (typeof raw === 'boolean') return 'boolean';
  if (typeof raw !== 'string') return 'other';
  if (toDate(raw)) return 'day';
  if (toInstant(raw)) return 'instant';
  if (isUuid(raw)) return 'id';
  return raw.includes('\n') || raw.length > LONGEST_LINE ? 'prose' : 'text';
}

export function addSighting(sightings: Sightings, name: string, raw: unknown): void {
  if (isBlank(raw)) return;
  const samples = sightings.get(name) ?? new Map<Shape, Set<unknown>>();
  const shape = shapeOf(raw);
  const values = samples.get(shape) ?? new Set();
  if (values.size < SAMPLES_PER_SHAPE) values.add(raw);
  sightings.set(name, samples.set(shape, values));
}

/** Keeps what a row shows and `fields` have no room for, until the type is next described. */
export function noteSurprises(
  sightings: Sightings,
  fields: ReadonlyMap<string, Field>,
  { cells }: WireObject,
): void {
  for (const [name, raw] of cells) {
    const field = fields.get(name);
    const origin = field?.wire?.origin;
    const gainsTime = origin === 'inferred' && field?.type === 'date' && toInstant(raw);
    if (!field || origin === 'guessed' || gainsTime) addSighting(sightings, name, raw);
  }
}

/** What rows have shown since each type was last described. */
export function surprisesIn(memory: Map<string, unknown>): Map<string, Sightings> {
  if (!memory.has('surprises')) memory.set('surprises', new Map());
  return memory.get('surprises') as Map<string, Sightings>;
}

export function surprisesOf(memory: Map<string, unknown>, type: string): Sightings {
  const all = surprisesIn(memory);
  const sightings = all.get(type) ?? new Map<string, Samples>();
  all.set(type, sightings);
  return sightings;
}
