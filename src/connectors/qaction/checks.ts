import { randomUUID } from 'node:crypto';
import type { Finding } from '../../domain/checkup.ts';
import type { Check, PlatformChecks, Sample } from '../checkup/check.ts';
import { failed, fewOf, noted, overEach, passed, TOO_FEW, unsettled } from '../checkup/findings.ts';
import type { HttpClient } from '../http/client.ts';
import { toText } from '../wire-values.ts';
import { INBOX } from './inbox.ts';
import { searchRequest, wireObject } from './objects.ts';
import { PAGE_SIZE, readPage } from './paging.ts';
import type { QueryValue, TypeSettings } from './settings.ts';
import { openValueLists } from './value-lists.ts';

const LISTS_TRIED = 10;

async function search(
  http: HttpClient,
  type: string,
  ...criteria: QueryValue[]
): Promise<string[]> {
  return (await readPage(http, searchRequest(type, criteria), wireObject)).rows.map(({ id }) => id);
}

function criteria(http: HttpClient): Check {
  async function judge({ collection, records: [record] }: Sample): Promise<Finding> {
    const [one, other] = collection.fields.flatMap(({ id, name, type }) => {
      const value = type === 'text' && toText(record?.values[id]);
      return value ? { name, value } : [];
    });
    if (!one || !other) return TOO_FEW;
    if ((await search(http, collection.id, one, other)).length === 0) {
      return failed('A search by two of a record’s own values does not find it.');
    }
    const impossible = { ...other, value: randomUUID() };
    return (await search(http, collection.id, one, impossible)).length === 0
      ? passed('A search lists only the records that meet all its criteria.')
      : failed('A search lists records that do not meet all its criteria.');
  }
  return {
    id: 'criteria',
    title: 'Searching by several values',
    meaning: 'Syncs and searches after a lost reply may read the wrong records, or far too many.',
    run: ({ samples }) =>
      overEach(
        fewOf(
          samples.filter(({ collection }) => !collection.auxiliary),
          2,
        ),
        judge,
      ),
  };
}

const WHOLE_ROWS: Check = {
  id: 'whole-rows',
  title: 'Fields in searches',
  meaning: 'Syncs are slow.',
  run: ({ samples }) =>
    overEach(
      samples.filter(({ collection, ids }) => !collection.auxiliary && ids.length > 0),
      ({ collection }) =>
        collection.recheckStubs
          ? noted(
              'A search leaves fields out, so each record is read on its own. Syncs are slower.',
            )
          : passed('A search gives every field of a record.'),
    ),
};

const MODIFIED_TIMES: Check = {
  id: 'modified-times',
  title: 'Modified times',
  meaning: 'Syncs are slow.',
  run: ({ samples }) =>
    overEach(
      samples.filter(({ collection, ids }) => !collection.auxiliary && ids.length > 0),
      ({ collection }) =>
        collection.fields.some(({ system }) => system)
          ? passed('Every object type shows when its records were last modified.')
          : noted(
              'An object type shows no modified time, so its records are always read in full.',
              {
                advice: 'If it has such a field, name it in the “Modified date field” setting.',
              },
            ),
    ),
};

function valueLists(http: HttpClient, types: readonly TypeSettings[]): Check {
  return {
    id: 'value-lists',
    title: 'Value lists',
    meaning: 'Its fields offer old choices or none, and QAction may refuse what is entered.',
    async run() {
      const named = types.flatMap(({ declared }) =>
        declared.flatMap((each) => each.valueList ?? []),
      );
      if (named.length === 0) return null;
      const optionsOf = openValueLists(http);
      const details: string[] = [];
      for (const name of [...new Set(named)].slice(0, LISTS_TRIED)) {
        if (!(await optionsOf(name))) details.push(name);
      }
      const advice = 'Check the name of the list in the “Declared fields” setting.';
      return details.length === 0
        ? passed('The value lists that the settings name have their choices.')
        : failed('A value list that the settings name cannot be read.', { details, advice });
    },
  };
}

const TASKS: Check = {
  id: 'inbox',
  title: 'Inbox tasks',
  meaning: 'Tasks show in Today without their names.',
  run({ samples }) {
    const tasks = samples.find(({ collection }) => collection.id === INBOX.id)?.records;
    if (!tasks?.length) return unsettled('The inbox is empty, left out, or not on this server.');
    return tasks.some(({ values }) => values.title)
      ? passed('Tasks have their titles where Satchel looks for them.')
      : failed('No task has a title where Satchel looks for one.', {
          advice: 'Say where it is in the “Inbox fields” setting.',
        });
  },
};

const FILING: Check = {
  id: 'document-types',
  title: 'Document types',
  meaning: 'Files cannot be attached.',
  run: ({ schema }) =>
    schema.collections.some(({ documents }) => documents?.filing?.places.length)
      ? passed('QAction lists the types that a document can be filed under.')
      : noted(
          'QAction lists no document types that Satchel can read, so files cannot be attached.',
        ),
};

export function qactionChecks(http: HttpClient, types: readonly TypeSettings[]): PlatformChecks {
  return {
    pageSize: PAGE_SIZE,
    isNarrowed: ({ id }) => types.some(({ name, criteria }) => name === id && criteria.length > 0),
    lookUp: ({ id }, { name }, value) => search(http, id, { name, value }),
    own: [criteria(http), WHOLE_ROWS, MODIFIED_TIMES, valueLists(http, types), TASKS, FILING],
  };
}
