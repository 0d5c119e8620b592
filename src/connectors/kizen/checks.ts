import { z } from 'zod';
import type { Finding } from '../../domain/checkup.ts';
import { DAY } from '../../domain/clock.ts';
import type { Check, PlatformChecks, Sample, Survey } from '../checkup/check.ts';
import { failed, fewOf, noted, overEach, passed, TOO_FEW, unsettled } from '../checkup/findings.ts';
import type { HttpClient } from '../http/client.ts';
import { toInstant, toText } from '../wire-values.ts';
import { idOfField } from './fields.ts';
import { CONTACTS } from './objects.ts';
import { PAGE_SIZE, readPage } from './paging.ts';
import { objectRecords } from './records.ts';
import { anyRow, type Row } from './resource.ts';
import { datesAround } from './scheduled-candidates.ts';
import { SCHEDULED_ID, SCHEDULED_ROUTE } from './scheduled-collection.ts';

/** A listed activity may be due this far outside the dates asked for, in another time zone. */
const DATE_SLACK = 4 * DAY;

const dueOf = (row: Row): number => Date.parse(toInstant(row.due_datetime) ?? '');

function objectsIn({ samples }: Survey): Sample[] {
  return samples.filter(({ collection }) => !collection.auxiliary);
}

function hasActivities({ samples }: Survey): boolean {
  return samples.some(({ collection, ids }) => collection.id === SCHEDULED_ID && ids.length > 0);
}

function nameLookup(http: HttpClient): Check {
  async function judge({ collection, records }: Sample): Promise<Finding> {
    const key = idOfField(collection.fields, collection.name === CONTACTS ? 'email' : 'name');
    const resource = objectRecords(http, collection);
    const listed = records.find(({ values }) => toText(values[key ?? '']));
    // It may have been renamed or archived since it was listed.
    const named = listed && (await resource.read(listed.id));
    if (!named) return TOO_FEW;
    const found = await resource.findCandidates(named.values, false);
    return found?.some(({ id }) => id === named.id)
      ? passed('A record is found by its name or email.')
      : failed('A record is not found by its own name or email.');
  }
  return {
    id: 'name-lookup',
    title: 'Finding a record by its name',
    meaning: 'After a lost reply, Satchel cannot tell that a new record arrived.',
    run: (survey) => overEach(fewOf(objectsIn(survey), 2), judge),
  };
}

function activityFilters(http: HttpClient): Check {
  const list = (query: Record<string, string | boolean>): ReturnType<typeof readPage<Row>> =>
    readPage(http, { path: SCHEDULED_ROUTE, query }, anyRow, 1);
  return {
    id: 'activity-filters',
    title: 'Finding a scheduled activity',
    meaning: 'After a lost reply, Satchel has to read every scheduled activity to find its own.',
    async run(survey) {
      if (!hasActivities(survey)) return TOO_FEW;
      const { rows } = await list({ completed: false });
      if (rows.some((row) => row.completed_at)) {
        return failed('Completed activities are listed among the open ones.', {
          meaning: 'A sync reads scheduled activities twice, and may end as incomplete.',
        });
      }
      const [first, ...later] = rows.filter(dueOf).sort((a, b) => dueOf(a) - dueOf(b));
      const isFar = (row: Row): boolean =>
        !!first && Math.abs(dueOf(row) - dueOf(first)) > DATE_SLACK;
      if (!first || !later.some(isFar)) return TOO_FEW;
      const near = await list({ completed: false, ...datesAround(dueOf(first)) });
      if (near.rows.some(isFar)) return failed('Kizen ignores the dates asked for.');
      if (near.rows.some(({ id }) => id === first.id)) {
        const done = await list({ completed: true });
        return done.rows.some((row) => row.completed_at)
          ? passed('Activities can be listed by their due date, and open ones apart.')
          : unsettled('Due dates work, but no completed activity shows if open ones list apart.');
      }
      return near.hasMore
        ? unsettled('Too many activities are due around one day to tell.')
        : failed('An activity is missing from the list for its own due date.');
    },
  };
}

function nextLinks(http: HttpClient, apiUrl: string): Check {
  return {
    id: 'next-links',
    title: 'Links to further pages',
    meaning: 'Scheduled activities do not sync.',
    async run(survey) {
      if (!hasActivities(survey)) return TOO_FEW;
      const request = { path: SCHEDULED_ROUTE, query: { page: 1, page_size: 1 } };
      const { next } = (await http.read(request, z.object({ next: z.string().nullish() }))).body;
      if (!next) return TOO_FEW;
      return URL.canParse(next, apiUrl) && new URL(next, apiUrl).host === new URL(apiUrl).host
        ? passed('They point at the connection’s own address.')
        : noted('They point at another address. Satchel never follows them, so no harm is done.');
    },
  };
}

const TEAM: Check = {
  id: 'team',
  title: 'Colleagues',
  meaning: 'Activities cannot be assigned to colleagues.',
  run: ({ schema }) =>
    schema.people.length > 1
      ? passed('Kizen lists your team.')
      : noted('Kizen lists only you, so activities cannot be assigned to colleagues.', {
          advice: 'If you have any, ask your administrator to let you see all team members.',
        }),
};

const MODIFIED_TIMES: Check = {
  id: 'modified-times',
  title: 'Modified times',
  meaning: 'Every sync reads all of these records, which is slow.',
  run: (survey) =>
    overEach(objectsIn(survey), ({ collection }) =>
      collection.incremental
        ? passed('Every object shows when its records were last modified.')
        : failed('An object hides when its records were last modified.', {
            advice: 'Ask your administrator to show its Last Modified field to you.',
          }),
    ),
};

export function kizenChecks(http: HttpClient, apiUrl: string): PlatformChecks {
  return {
    pageSize: PAGE_SIZE,
    newTypeOf: ({ type, wire }) => (type === 'unknown' ? wire?.type : undefined),
    own: [MODIFIED_TIMES, TEAM, nameLookup(http), activityFilters(http), nextLinks(http, apiUrl)],
  };
}
