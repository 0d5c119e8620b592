import type { Check, PlatformChecks } from '../checkup/check.ts';
import { failed, fewOf, noted, overEach, passed } from '../checkup/findings.ts';
import type { HttpClient } from '../http/client.ts';
import { newTypeOf } from './fields.ts';
import { MAPPINGS } from './mappings.ts';
import { openRecords, PAGE_SIZE } from './records.ts';

const KEYS_TRIED = 3;

const USERS: Check = {
  id: 'users',
  title: 'Colleagues',
  meaning: 'People show without their names, and activities cannot be assigned to them.',
  run: ({ schema }) =>
    schema.collections.some(({ wire }) => wire?.kind === 'user')
      ? passed('Satchel knows which collection holds the users.')
      : failed('No readable collection is known to hold the users.', {
          advice: 'Ask your account’s owner to let these credentials read Users.',
        }),
};

const EXTERNAL_IDS: Check = {
  id: 'external-ids',
  title: 'External IDs',
  meaning: 'A record’s IDs in other systems are not shown.',
  run: ({ samples }) =>
    overEach(
      samples.filter(({ records }) => records.length > 0),
      ({ records }) =>
        records.every(({ unreported }) => unreported?.includes(MAPPINGS.id))
          ? noted('Records come without their IDs in other systems, so those are not shown.')
          : passed('Records come with their IDs in other systems.'),
    ),
};

function unlistedKeys(http: HttpClient, zone: string): Check {
  return {
    id: 'unlisted-keys',
    title: 'Field lists',
    meaning: 'Values of fields that are not listed do not show here.',
    run: ({ samples }) =>
      overEach(
        fewOf(
          samples.filter(({ ids }) => ids.length > 0),
          KEYS_TRIED,
        ),
        async ({ collection }) =>
          (await openRecords(http, collection, zone).list({ token: null })).schemaChanged
            ? noted('Records hold values of fields that are not listed. Satchel leaves those out.')
            : passed('Records hold only the fields that are listed.'),
      ),
  };
}

export function teambridgeChecks(http: HttpClient, zone: string): PlatformChecks {
  return {
    pageSize: PAGE_SIZE,
    newTypeOf,
    async lookUp(collection, field, text) {
      const filter = { [`${field.id}_is`]: text };
      const { rows } = await openRecords(http, collection, zone).list({ token: null }, filter);
      return rows.map(({ id }) => id);
    },
    own: [USERS, EXTERNAL_IDS, unlistedKeys(http, zone)],
  };
}
