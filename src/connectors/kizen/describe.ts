import type { ActivityType } from '../../domain/collections.ts';
import { readSwitch } from '../../domain/connections.ts';
import type { Problem } from '../../domain/errors.ts';
import type { ConnectorContext, Schema } from '../connector.ts';
import { ifAvailable, unreadable, type Unreadable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { readTeam } from './account.ts';
import { readTypeRows, toActivityType } from './activity-types.ts';
import { fieldRow } from './fields.ts';
import { LOGGING_SETTING } from './log-activity.ts';
import { loggedCollection, loggedId, loggedTypeId, type TypeDetails } from './logged.ts';
import { describeObject, objectRow, objectTitle, webAppOf } from './objects.ts';
import { readAllPages, readList } from './paging.ts';
import { anyRow, isLive, type Row } from './resource.ts';
import { scheduledCollection } from './scheduled-collection.ts';

const TYPES_CLOSED: Problem = {
  code: 'forbidden',
  message:
    'Kizen no longer lists its activity types for your account. Ask your Kizen administrator for access.',
};

/** Stands for the logs of every type, where no type was ever known. */
const ALL_LOGS: Unreadable = {
  id: 'activity-types',
  title: 'Logged activities',
  auxiliary: true,
  problem: {
    code: 'forbidden',
    message:
      'Kizen does not list its activity types for your account. Ask your Kizen administrator for access.',
  },
};

interface DescribedType {
  readonly type: ActivityType;
  readonly logged: TypeDetails | Unreadable;
}

export async function describe(
  http: HttpClient,
  { url: apiUrl, settings }: ConnectorContext,
  previous?: Schema,
): Promise<Schema> {
  // Alone and first, so that bad credentials or a dead link cost one request.
  const request = { path: '/custom-objects', query: { custom_only: false } };
  const objectRows = await readAllPages(http, request, objectRow);
  const [team, { activities, closed }, objects] = await Promise.all([
    readTeam(http),
    describeTypes(http, previous),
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
  const all = [...objects, scheduledCollection(types, team.roles), ...logged, ...closed];
  return {
    ...team,
    collections: all.filter((item) => 'fields' in item),
    unreadable: all.filter((item) => 'problem' in item),
  };
}

/** While the list of types is closed, the logs of the types known so far cannot be refreshed. */
async function describeTypes(
  http: HttpClient,
  previous: Schema | undefined,
): Promise<{ readonly activities: DescribedType[]; readonly closed: Unreadable[] }> {
  const rows = await ifAvailable(readTypeRows(http), null);
  if (rows) {
    return {
      activities: await Promise.all(rows.map((row) => describeType(http, row))),
      closed: [],
    };
  }
  const closed = [...(previous?.collections ?? []), ...(previous?.unreadable ?? [])]
    .filter((each) => loggedTypeId(each) !== null)
    .map(({ id, title }) => ({ id, title, problem: TYPES_CLOSED }));
  return { activities: [], closed: closed.length > 0 ? closed : [ALL_LOGS] };
}

async function describeType(http: HttpClient, listed: Row): Promise<DescribedType> {
  let type = toActivityType(listed);
  try {
    const route = path`/activities/${listed.id}`;
    const detail = (await ifAvailable(http.read({ path: route }, anyRow), null))?.body;
    type = toActivityType({ ...listed, ...detail });
    const request = { path: `${route}/fields`, query: { ordering: 'order' } };
    const found = (await ifAvailable(readList(http, request, fieldRow), [])).filter(isLive);
    // The detail holds the rules that hide fields. Without it, only Kizen knows which are required.
    const rows = detail ? found : found.map((row) => ({ ...row, is_required: false }));
    return { type, logged: { type, detail: detail ?? listed, rows } };
  } catch (error) {
    return { type, logged: unreadable(loggedId(type), type.label, error) };
  }
}
