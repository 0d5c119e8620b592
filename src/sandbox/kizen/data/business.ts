import { namedUuid } from '../../kit/random.ts';
import type { Foundation } from '../../kit/sandbox.ts';
import type { Plan } from '../model.ts';
import { createPlan } from '../seed/plan.ts';
import { openActivities, type Activities } from './activities.ts';
import { openRecords, type Records } from './records.ts';
import { openSchema, type FieldControl } from './schema.ts';

const MAX_PAGE_SIZE = 1000;

export interface Business {
  readonly secrets: Readonly<Record<'apiKey' | 'userId' | 'businessId', string>>;
  readonly plan: Plan;
  readonly fields: FieldControl;
  readonly records: Records;
  readonly activities: Activities;
  readonly maxPageSize: number;
  readonly withVisits: boolean;
  readonly withFileType: boolean;
  /** The plugin guide specifies `log-activity`, but the one live trial on record got only 500s. */
  readonly logging: { worksByApi: boolean };
}

export function openBusiness(
  foundation: Foundation,
  { maxPageSize = MAX_PAGE_SIZE, editableLogs = 0, withVisits = false, withFileType = false },
): Business {
  const plan = createPlan(foundation.origin);
  const { objects, fields } = openSchema(foundation.state, withVisits);
  return {
    plan,
    fields,
    withVisits,
    withFileType,
    logging: { worksByApi: false },
    secrets: {
      apiKey: `sandbox-${namedUuid('key', plan.seed)}`,
      userId: namedUuid('user', plan.seed),
      businessId: namedUuid('business', plan.seed),
    },
    records: openRecords(plan, objects, foundation),
    activities: openActivities(plan, foundation, editableLogs),
    maxPageSize: Math.min(maxPageSize, MAX_PAGE_SIZE),
  };
}
