import { nativeTheme } from 'electron';
import { toProblem } from '../../domain/errors.ts';
import type { CommonSettings } from '../../domain/settings/registry.ts';
import type { EngineEvent, SettingView } from '../../engine/index.ts';
import type { Engine } from '../engine/supervisor.ts';
import { loginItem } from './login.ts';
import type { Notice } from './notices.ts';

/** Carries out the settings that only the main process can: the theme, and starting at login. */
export function followSettings(
  engine: Engine,
  notify: (notice: Notice) => void,
): (event: EngineEvent) => void {
  const login = loginItem();
  let wanted: boolean | undefined;
  async function follow(isNewSession: boolean): Promise<void> {
    const result = await engine.call('listSettings', undefined);
    if (!result.ok) return;
    const setting = (key: keyof CommonSettings): SettingView | undefined =>
      (result.value as SettingView[]).find((each) => each.key === key);
    // The page follows too, through `prefers-color-scheme`.
    nativeTheme.themeSource = (setting('theme')?.value ?? 'system') as CommonSettings['theme'];

    const start = setting('startAtLogin');
    const before = wanted;
    wanted = start?.value === true;
    // A profile that has not set this, such as the demo, must not undo another profile's choice.
    if (isNewSession ? start?.level === 'default' : wanted === before) return;
    if (login.isOn() !== wanted) login.set(wanted);
  }
  return ({ topics }) => {
    if (!topics.includes('session') && !topics.includes('settings')) return;
    follow(topics.includes('session')).catch((error: unknown) =>
      notify({ title: '“Start at login” was not changed', body: toProblem(error).message }),
    );
  };
}
