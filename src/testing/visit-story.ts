import { randomUUID } from 'node:crypto';
import { slotOf, type LoggedActivityDraft } from '../domain/logged-activities/draft.ts';
import type { Changes } from '../domain/values.ts';
import { pushStory } from './push-story.ts';

export const LOG = { method: 'POST', path: /\/log-activity$/ };

/** A laptop with one company, whose health is 3, and one Site Visit scheduled there. */
export async function visitStory({
  sends = true,
  logsByApi = true,
  withVisits = false,
  withFileType = false,
} = {}) {
  const story = await pushStory('America/Denver', { withVisits, withFileType });
  const { laptop, sandbox, clock, company } = story;
  const { connectionId } = company;
  const setSending = (logActivities: string) =>
    laptop.api.updateConnection({ connectionId, settings: { logActivities } });
  if (logsByApi) sandbox.logged.acceptFromApi();
  if (sends) await setSending('true');
  story.someoneEdits({ account_health: 3 });
  const there = [{ object: 'companies' as const, id: company.id }];
  const due = new Date(clock.now()).toISOString();
  const planned = sandbox.scheduled.add({ type: 'site_visit', due, links: there });
  await story.sync();

  /** Takes fields by name and choices by label. */
  async function draft(
    named: Changes = {},
    more: Partial<LoggedActivityDraft> = {},
    type = 'Site Visit',
  ) {
    const { collections } = await laptop.api.getLogging({ connectionId });
    const collection = collections.find(({ title }) => title === type);
    const collectionId = collection?.id ?? '';
    const given = { ...(type === 'Site Visit' && { outcome: 'No Change' }), ...named };
    const links = more.links ?? [{ id: company.id, collection: company.collectionId }];
    const byId = Object.entries(await story.byId({ connectionId, collectionId }, given));
    const entered = byId.map(([id, value]) => {
      const linked = collection?.logForm.fields.find((field) => field.id === id)?.linked;
      return [slotOf(id, links.find((ref) => ref.collection === linked?.collectionId)?.id), value];
    });
    return {
      id: randomUUID(),
      connectionId,
      collectionId,
      at: new Date(clock.now()).toISOString(),
      note: 'Met the buyer',
      entered: Object.fromEntries(entered) as Changes,
      links,
      ...more,
    };
  }
  return {
    ...story,
    planned,
    there,
    draft,
    setSending,
    completes: { completes: { id: planned.id } },
    log: async (...args: Parameters<typeof draft>) => laptop.api.logActivity(await draft(...args)),
    states: async () => (await story.outbox()).map(({ state }) => state),
    timeline: () => laptop.api.getTimeline(company),
    agenda: async () => {
      const { overdue, today, upcoming } = await laptop.api.getAgenda();
      return [...overdue, ...today, ...upcoming].map(({ id }) => id);
    },
  };
}
