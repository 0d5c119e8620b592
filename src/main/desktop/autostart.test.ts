import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../testing/folders.ts';
import { xdgAutostart } from './autostart.ts';

test('it is off until chosen, quotes its command, and follows the desktop’s own switch', () => {
  const config = scratchFolder();
  const file = join(config, 'autostart', 'satchel.desktop');
  const item = xdgAutostart(config, ['/opt/My $pps/100%/satchel', '--hidden']);
  expect(item.isOn()).toBe(false);

  item.set(true);
  expect(item.isOn()).toBe(true);
  expect(readFileSync(file, 'utf8')).toContain(
    String.raw`Exec="/opt/My \\$pps/100%%/satchel" "--hidden"`,
  );

  appendFileSync(file, 'Hidden=true\n');
  expect(item.isOn()).toBe(false);
  item.set(false);
  expect(readdirSync(join(config, 'autostart'))).toEqual([]);
});

test('a folder that cannot be written is named', () => {
  const config = scratchFolder();
  writeFileSync(join(config, 'autostart'), '');
  expect(() => xdgAutostart(config, ['satchel']).set(true)).toThrow(/could not change .*autostart/);
});
