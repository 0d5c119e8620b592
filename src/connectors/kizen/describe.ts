import type { ActivityType } from '../../domain/collections.ts';
import { readSwitch } from '../../domain/connections.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { ifAvailable, unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { readTeam } from './account.ts';
import { toActivityType } from './activity-types.ts';
import { fieldRow } from './fields.ts';
import { LOGGING_SETTING } from './log-activity.ts';
import { loggedCollection, loggedId, type TypeDetails } from './logged.ts';
import { describeObject, objectRow, objectTitle, webAppOf } from './objects.ts';
import { readAllPages, readList } from './paging.ts';
import { anyRow, type Row } from './resource.ts';
import { scheduledCollection } from './scheduled-collection.ts';

interface DescribedType {
  readonly type: ActivityType;
  readonly logged: TypeDetails | Unreadable;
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
    describeTypes(http),
    Promise.all(
      objectRows.map((object) =>
        describeObject(http, object, apiUrl).catch((error: unknown) =>
          unreadable(object.id, objectTitle(object), error),
        ),
      ),
    ),
  ]);
  const readable = objects.filter((item) => 'fields' in item);
  const sending = { held: !readSwitch(settings[LOGGING_SETTING.key]), webUrl: webAppOf(apiUrl) };
  const logged = activities.map(({ logged: item }) =>
    'problem' in item ? item : loggedCollection(item, readable, sending),
  );
  const types = activities.map(({ type }) => type);
  const all = [...objects, scheduledCollection(types, team.roles), ...logged];
  return {
    ...team,
    collections: all.filter((item) => 'fields' in item),
    unreadable: all.filter((item) => 'problem' in item),
  };
}

/** Types that the server lacks or keeps from this user are left out, like those it does not list. */
async function describeTypes(http: HttpClient): Promise<DescribedType[]> {
  const rows = await ifAvailable(readAllPages(http, { path: '/activities' }, anyRow), []);
  return Promise.all(rows.map((row) => describeType(http, row)));
}

async function describeType(http: HttpClient, listed: Row): Promise<DescribedType> {
  let type = toActivityType(listed);
  try {
    const route = path`/activities/${listed.id}`;
    const detail = (await ifAvailable(http.read({ path: route }, anyRow), null))?.body;
    type = toActivityType({ ...listed, ...detail });
    const request = { path: `${route}/fields`, query: { ordering: 'order' } };
    const found = await ifAvailable(readList(http, request, fieldRow), []);
    // The detail holds the rules that hide fields. Without it, only Kizen knows which are required.
    const rows = detail ? found : found.map((row) => ({ ...row, is_required: false }));
    return { type, logged: { type, detail: detail ?? listed, rows } };
  } catch (error) {
    return { type, logged: unreadable(loggedId(type), type.label, error) };
  }
}
