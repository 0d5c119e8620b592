import { HOUR, type Clock } from '../../domain/clock.ts';
import type { CommonSettings } from '../../domain/settings/registry.ts';
import type { EngineEvent, SettingView } from '../../engine/index.ts';
import type { Notice } from '../desktop/notices.ts';
import type { Engine } from '../engine/supervisor.ts';

const AFTER_SUCCESS_MS = 6 * HOUR;
const AFTER_FAILURE_MS = HOUR / 2;

/** Downloads what is newer, to be installed on quitting. Gives its version, or null if nothing is. */
export type FetchUpdate = (feed: string) => Promise<string | null>;

/** Looks for updates while the system settings name a feed and the user is not working offline. */
export function followUpdateFeed(
  engine: Pick<Engine, 'call'>,
  fetchUpdate: FetchUpdate,
  notify: (notice: Notice) => void,
  clock: Clock,
): (event: EngineEvent) => void {
  let following = '';
  let stop = new AbortController();
  let announced: string | undefined;

  async function check(feed: string): Promise<number> {
    try {
      const version = await fetchUpdate(feed);
      if (version !== null && version !== announced) {
        announced = version;
        const body = 'It installs when you quit Satchel. Your unsent work is kept.';
        notify({ title: `Satchel ${version} is ready`, body });
      }
      return AFTER_SUCCESS_MS;
    } catch (error) {
      console.error('Satchel could not look for an update.', error);
      return AFTER_FAILURE_MS;
    }
  }

  async function follow(): Promise<void> {
    const result = await engine.call('listSettings', undefined);
    const settings = result.ok ? (result.value as SettingView[]) : [];
    const value = (key: keyof CommonSettings): unknown =>
      settings.find((each) => each.key === key)?.value;
    const feed = value('workOffline') === false ? (value('updateFeed') as string) : '';
    if (feed === following) return;
    following = feed;
    stop.abort();
    const { signal } = (stop = new AbortController());
    while (feed !== '' && !signal.aborted) await clock.sleep(await check(feed), signal);
  }

  return ({ topics }) => {
    if (topics.includes('session') || topics.includes('settings')) void follow();
  };
}
