import type { Collection } from './collections.ts';
import type { Person } from './connections.ts';
import { isEditable } from './edits.ts';
import type { Values } from './values.ts';

/** Where a new record must name someone, such as its owner, that starts out as its maker. */
export function startingValues({ fields }: Collection, me: Person | null | undefined): Values {
  if (!me) return {};
  const needed = fields.filter((f) => f.type === 'person' && f.required && isEditable(f, null));
  return Object.fromEntries(needed.map(({ id }) => [id, [{ id: me.id, label: me.name }]]));
}
