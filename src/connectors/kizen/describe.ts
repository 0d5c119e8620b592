import type { ActivityType } from '../../domain/collections.ts';
import { readSwitch } from '../../domain/connections.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { isUnavailable, unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { readTeam } from './account.ts';
import { toActivityType } from './activity-types.ts';
import { fieldRow } from './fields.ts';
import { LOG_SETTING } from './log-activity.ts';
import { loggedCollection, loggedId, type TypeDetails } from './logged.ts';
import { describeObject, objectRow, objectTitle, webAppOf } from './objects.ts';
import { readAllPages, readList } from './paging.ts';
import { anyRow, type Row } from './resource.ts';
import { scheduledCollection } from './scheduled-collection.ts';

type Described = TypeDetails | Unreadable;

interface Activities {
  readonly types: readonly ActivityType[];
  readonly logged: readonly Described[];
}

export async function describe(
  http: HttpClient,
  { url: apiUrl, settings }: ConnectorContext,
): Promise<Schema> {
  // Alone and first, so that bad credentials or a dead link cost one request.
  const request = { path: '/custom-objects', query: { custom_only: false } };
  const objectRows = await readAllPages(http, request, objectRow);
  const [team, activities, objects] = await Promise.all([
    readTeam(http),
    describeActivities(http),
    Promise.all(
      objectRows.map((object) =>
        describeObject(http, object, apiUrl).catch((error: unknown) =>
          unreadable(object.id, objectTitle(object), error),
        ),
      ),
    ),
  ]);
  const readable = objects.filter((item) => 'fields' in item);
  const sending = { held: !readSwitch(settings[LOG_SETTING.key]), webUrl: webAppOf(apiUrl) };
  const logged = activities.logged.map((item) =>
    'problem' in item ? item : loggedCollection(item, readable, sending),
  );
  const all = [...objects, scheduledCollection(activities.types, team.roles), ...logged];
  return {
    ...team,
    collections: all.filter((item) => 'fields' in item),
    unreadable: all.filter((item) => 'problem' in item),
  };
}

async function describeActivities(http: HttpClient): Promise<Activities> {
  let rows: Row[];
  try {
    rows = await readAllPages(http, { path: '/activities' }, anyRow);
  } catch (error) {
    // After a passing failure, a schema without types would say that all history is gone.
    if (!isUnavailable(error)) throw error;
    return { types: [], logged: [unreadable('activity_types', 'Activity types', error)] };
  }
  const described = await Promise.all(rows.map((row) => describeType(http, row)));
  return {
    types: described.map(({ type }) => type),
    logged: described.map(({ logged }) => logged),
  };
}

async function describeType(
  http: HttpClient,
  listed: Row,
): Promise<{ type: ActivityType; logged: Described }> {
  let type = toActivityType(listed);
  try {
    const route = path`/activities/${listed.id}`;
    const { body: detail } = await http.read({ path: route }, anyRow);
    type = toActivityType({ ...listed, ...detail });
    const request = { path: `${route}/fields`, query: { ordering: 'order' } };
    const rows = await readList(http, request, fieldRow);
    return { type, logged: { type, detail, rows } };
  } catch (error) {
    return { type, logged: unreadable(loggedId(type), type.label, error) };
  }
}
