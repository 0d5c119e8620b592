import { withMappedActivities } from '../../../connectors/mapped-activities.ts';
import { platformById } from '../../../connectors/registry.ts';
import { NO_FIELD } from '../../../domain/activities/activity-mapping.ts';
import { collectionNamed, isCalled } from '../../../domain/collection-names.ts';
import type { Connection } from '../../../domain/connections.ts';
import { invalidInput } from '../../../domain/errors.ts';
import { asMappable } from '../../../domain/logged-activities/delivered.ts';
import { checkedDelivery } from '../../../domain/logged-activities/delivery-mapping.ts';
import { applyPack, type Applied } from '../../../domain/packs/apply.ts';
import { attemptInto } from '../../../domain/packs/attempt.ts';
import type { Pack } from '../../../domain/packs/format.ts';
import { defaultVariables } from '../../../domain/packs/variables.ts';
import type { Condition } from '../../../domain/query/condition.ts';
import { leftOutOf } from '../../../domain/query/left-out.ts';
import { sourceIn, type Scope } from '../../../domain/query/source.ts';
import { viewOf } from '../../../domain/query/view.ts';
import type { Schema } from '../../../domain/remote.ts';
import { parseMirrorFilter } from '../../../domain/settings/mirror-limit.ts';
import type { CommonSettings } from '../../../domain/settings/registry.ts';
import { savedSchema } from '../../../store/journal/connections.ts';
import type { JournalDb } from '../../../store/journal/tables.ts';
import { excludingIn } from '../settings/excluded-fields.ts';
import { connectionSettings } from './connection-settings.ts';

export function checkPlatform(pack: Pack, { name, platform }: Connection): void {
  if (pack.platform === platform) return;
  const [theirs, ours] = [platformById(pack.platform), platformById(platform)];
  throw invalidInput(`This pack is for ${theirs.title}, and ${name} is on ${ours.title}.`);
}

/** Where a pack's mapping and workspace settings do not fit an account. */
function settingProblems(pack: Pack, described: Schema, scope: Scope): string[] {
  const settings = connectionSettings(pack);
  const unmapped = { ...described, mappingProblem: undefined };
  const { mappingProblem } =
    settings.activities === NO_FIELD ? unmapped : withMappedActivities(unmapped, settings);
  const problems = mappingProblem ? [`connection.activities: ${mappingProblem}`] : [];
  if (settings.deliverTo && settings.deliverTo !== NO_FIELD) {
    attemptInto(problems, 'connection.')('deliverTo', () =>
      checkedDelivery(described.collections.map(asMappable), settings),
    );
  }
  const attempt = attemptInto(problems, 'workspace.');
  const {
    excludedCollections = [],
    mirrorFilters = {},
    excludedFields = {},
  } = (pack.workspace ?? {}) as Partial<CommonSettings>;
  for (const name of excludedCollections)
    attempt('excludedCollections', () => collectionNamed(scope.collections, name));
  for (const [name, rlx] of Object.entries(mirrorFilters)) {
    attempt('mirrorFilters', () =>
      parseMirrorFilter(rlx, collectionNamed(scope.collections, name), scope),
    );
  }
  const { unmatched } = excludingIn(scope.collections, excludedFields);
  return [
    ...problems,
    ...new Set(unmatched.map(({ problem }) => `workspace.excludedFields: ${problem}`)),
  ];
}

/** The lists and actions that could never run, for want of a collection that the pack leaves out. */
function leftOutProblems(pack: Pack, { schema, lists }: Applied, me: string | null): string[] {
  const { excludedCollections: names = [] } = (pack.workspace ?? {}) as Partial<CommonSettings>;
  const { activities = '', deliverTo = '' } = connectionSettings(pack);
  const leftOut = schema.collections
    .filter(
      (each) =>
        !isCalled(each, activities) &&
        !isCalled(each, deliverTo) &&
        names.some((name) => isCalled(each, name)),
    )
    .map(({ id }) => id);
  const scope = { ...schema, me, leftOut };
  const problem = (what: string, sourceId: string, condition: Condition): string[] => {
    const missing = leftOutOf(condition, sourceIn(scope, sourceId), scope);
    return missing
      ? [`workspace.excludedCollections: It leaves out ${missing.title}, which ${what} needs.`]
      : [];
  };
  return [
    ...lists.flatMap((list) =>
      problem(`the list "${list.name}"`, viewOf(list).collectionId, viewOf(list).condition),
    ),
    ...schema.collections
      .filter(({ id }) => !leftOut.includes(id))
      .flatMap(({ id, shortcuts = [] }) =>
        shortcuts.flatMap(({ label, precondition }) =>
          problem(`the action "${label}"`, id, precondition),
        ),
      ),
  ];
}

/** What the pack names that the connection's last known schema lacks. */
export function misfitsOf(journal: JournalDb, pack: Pack, connection: Connection): string[] {
  checkPlatform(pack, connection);
  const { id: connectionId, name, account } = connection;
  const described = savedSchema(journal, connectionId);
  if (!described) throw invalidInput(`Sync ${name} first.`);
  const me = account.user?.id ?? null;
  const variables = defaultVariables(pack);
  const applied = applyPack(described, pack, { connectionId, me, variables });
  return [
    ...settingProblems(pack, described, { ...applied.schema, me }),
    ...applied.problems,
    ...leftOutProblems(pack, applied, me),
  ];
}
