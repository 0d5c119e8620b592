import type { ReactNode } from 'react';
import { counted } from '../../domain/wording.ts';
import { useCommand, useRead } from '../client/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Section } from '../ui/page.tsx';
import { Select } from '../ui/select.tsx';
import { Loaded } from '../ui/states.tsx';
import { useToastOnError } from '../ui/toasts.tsx';
import { Switch } from '../ui/toggles.tsx';
import { Setting } from './setting.tsx';

const USUAL_LEADS = [0, 5, 10, 15, 30, 60];

export function DesktopSettings(): ReactNode {
  const desktop = useRead('getDesktop');
  const update = useCommand('updateSettings');
  const setLogin = useCommand('setStartAtLogin', () => desktop.refetch());
  const quit = useCommand('quit');
  const toastOnError = useToastOnError();
  const reminderHelp =
    desktop.data?.canNotify === false
      ? 'This desktop has no notification service, so Satchel cannot show them.'
      : 'Notifications for your open activities, also offline and with the window closed.';
  return (
    <Section title="Reminders and background">
      <div className="card">
        <Loaded query={useRead('getSettings')}>
          {({ remindersOn, reminderLeadMinutes }) => (
            <>
              <Setting title="Reminders" help={reminderHelp}>
                <Switch
                  aria-label="Reminders"
                  isSelected={remindersOn}
                  onChange={(isOn) => update.mutate({ remindersOn: isOn }, toastOnError)}
                />
              </Setting>
              <Setting title="Remind me" help="For activities with no reminder times of their own.">
                <Select
                  label="Remind me"
                  hideLabel
                  isDisabled={!remindersOn}
                  options={[...new Set([...USUAL_LEADS, reminderLeadMinutes])].map((minutes) => ({
                    id: String(minutes),
                    label:
                      minutes === 0 ? 'When it is due' : `${counted(minutes, 'minute')} before`,
                  }))}
                  value={String(reminderLeadMinutes)}
                  onChange={(id) =>
                    update.mutate({ reminderLeadMinutes: Number(id) }, toastOnError)
                  }
                />
              </Setting>
            </>
          )}
        </Loaded>
        <Loaded query={desktop}>
          {({ startsAtLogin }) => (
            <Setting
              title="Start at login"
              help="Satchel starts in the background, with no window."
            >
              <Switch
                aria-label="Start at login"
                isSelected={startsAtLogin}
                onChange={(on) => setLogin.mutate({ on }, toastOnError)}
              />
            </Setting>
          )}
        </Loaded>
        <Setting title="Closing the window" help="Sync and reminders go on until you quit.">
          <Button onPress={() => quit.mutate(undefined)}>Quit Satchel</Button>
        </Setting>
      </div>
    </Section>
  );
}
