import type { Finding } from '../../domain/checkup.ts';
import type { Check, PlatformChecks, Sample, Survey } from '../checkup/check.ts';
import { failed, fewOf, noted, overEach, passed, TOO_FEW, unsettled } from '../checkup/findings.ts';
import { ifAvailable } from '../failures.ts';
import type { HttpClient } from '../http/client.ts';
import { path } from '../http/path.ts';
import { toInstant } from '../wire-values.ts';
import { findActivity } from './activity.ts';
import { schemaShape } from './fields.ts';
import { readRecord } from './records.ts';
import { appOf, condition, PAGE_SIZE, readRows } from './rows.ts';

const APPS_ASKED = 5;

function appsIn({ samples }: Survey): Sample[] {
  return samples.filter(({ collection }) => !collection.historyOf);
}

function largestApp(survey: Survey): Sample[] {
  return fewOf(appsIn(survey).filter(({ ids }) => ids.length > 0));
}

const HISTORY: Check = {
  id: 'history',
  title: 'History',
  meaning: 'Timelines show only the changes that Satchel sees between syncs.',
  run: (survey) =>
    overEach(appsIn(survey), ({ collection }) =>
      collection.history
        ? passed('Every app gives its history.')
        : noted('An app gives no history, so its records have no comments or actions here.'),
    ),
};

function schemaCall(http: HttpClient): Check {
  return {
    id: 'app-schemas',
    title: 'App descriptions',
    meaning: 'These apps do not sync.',
    run: (survey) =>
      overEach(fewOf(appsIn(survey)), async ({ collection }) => {
        const { workspace, alias } = appOf(collection.id);
        const request = { path: path`/schema/${workspace}!${alias}` };
        return (await ifAvailable(http.read(request, schemaShape), null))
          ? passed('The server describes its apps.')
          : noted('The server does not describe its apps, so fields are worked out from records.');
      }),
  };
}

function createdSince(http: HttpClient): Check {
  async function judge({ collection, records }: Sample): Promise<Finding> {
    const times = records.flatMap(({ values }) => toInstant(values.creation_date) ?? []).sort();
    const newest = times.at(-1);
    if (!newest || newest === times[0]) return TOO_FEW;
    const rlx = condition('creation_date', '>=', newest);
    const query = { app: appOf(collection.id), rlx, sort: 'creation_date asc' };
    const { rows } = await readRows(http, query);
    const listed = rows.map((row) => toInstant(row.creation_date) ?? newest);
    if (listed.some((time) => time < newest)) {
      return failed('The server ignores the filter, and lists older records too.', {
        meaning: 'After a lost reply, Satchel has to read the whole app to find its record.',
      });
    }
    if (listed.includes(newest)) return passed('The filter lists the right records.');
    const sought = records.find(({ values }) => values.creation_date === newest);
    return sought && (await readRecord(http, collection, sought.id))
      ? failed('The filter leaves out a record that fits it.')
      : unsettled('A record was deleted meanwhile.');
  }
  return {
    id: 'created-since',
    title: 'Listing new records',
    meaning: 'After a lost reply, Satchel may miss that a record arrived, and could send it twice.',
    run: (survey) => overEach(largestApp(survey), judge),
  };
}

/** An idle sync trusts one listing of the whole tenant to show a change in any app. */
function tenantChanges(http: HttpClient): Check {
  return {
    id: 'tenant-changes',
    title: 'Changes across all apps',
    meaning: 'Changes made on the platform may show here late.',
    async run(survey) {
      const latest: { sample: Sample; at: number }[] = [];
      for (const sample of fewOf(appsIn(survey), APPS_ASKED)) {
        const query = { app: appOf(sample.collection.id), sort: 'update_date desc', limit: 1 };
        const at = toInstant((await readRows(http, query)).rows[0]?.update_date);
        if (at) latest.push({ sample, at: Date.parse(at) });
      }
      const [last] = latest.sort((a, b) => b.at - a.at);
      if (!last) return TOO_FEW;
      const { collection } = last.sample;
      const newest = (await findActivity(http, [collection], last.at))?.newest.get(collection.id);
      if (newest === undefined) {
        return noted('The server cannot list them briefly, so a sync asks each app in turn.');
      }
      return newest !== null && newest >= last.at
        ? passed('One request shows which apps have changed.')
        : failed('The listing of all apps leaves out a change that its own app shows.');
    },
  };
}

export function comindChecks(http: HttpClient): PlatformChecks {
  return {
    pageSize: PAGE_SIZE,
    newTypeOf: ({ wire }) => wire?.newType,
    async lookUp(collection, { name, wire }, text) {
      // No filter is known that looks inside JSON.
      if (wire?.json) return null;
      const query = { app: appOf(collection.id), rlx: condition(name, '=', text) };
      return (await readRows(http, query)).rows.map(({ id }) => id);
    },
    own: [schemaCall(http), HISTORY, createdSince(http), tenantChanges(http)],
  };
}
