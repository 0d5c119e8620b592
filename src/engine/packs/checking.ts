import { withMappedActivities } from '../../connectors/mapped-activities.ts';
import { NO_FIELD } from '../../domain/activities/activity-mapping.ts';
import { collectionNamed } from '../../domain/packs/apply.ts';
import { attemptInto } from '../../domain/packs/attempt.ts';
import type { Pack } from '../../domain/packs/format.ts';
import type { Scope } from '../../domain/query/source.ts';
import type { Schema } from '../../domain/remote.ts';
import { parseMirrorFilter } from '../../domain/settings/mirror-limit.ts';
import type { CommonSettings } from '../../domain/settings/registry.ts';
import { connectionSettings } from './connection-settings.ts';

/** Where a pack's mapping and workspace settings do not fit an account. */
export function settingProblems(pack: Pack, described: Schema, scope: Scope): string[] {
  const settings = connectionSettings(pack);
  const unmapped = { ...described, mappingProblem: undefined };
  const { mappingProblem } =
    settings.activities === NO_FIELD ? unmapped : withMappedActivities(unmapped, settings);
  const problems = mappingProblem ? [`connection.activities: ${mappingProblem}`] : [];
  const attempt = attemptInto(problems, 'workspace.');
  const { excludedCollections = [], mirrorFilters = {} } = (pack.workspace ??
    {}) as Partial<CommonSettings>;
  for (const name of excludedCollections)
    attempt('excludedCollections', () => collectionNamed(scope.collections, name));
  for (const [name, rlx] of Object.entries(mirrorFilters)) {
    attempt('mirrorFilters', () =>
      parseMirrorFilter(rlx, collectionNamed(scope.collections, name), scope),
    );
  }
  return problems;
}
