import { findByName } from '../domain/names.ts';
import type { EngineApi } from '../engine/api.ts';
import type { ConnectionView } from '../engine/views.ts';

export async function connectionNamed(api: EngineApi, name: string): Promise<ConnectionView> {
  const all = await api.listConnections();
  return findByName(all, name, { kind: 'connection', namesOf: (each) => [each.name] });
}
