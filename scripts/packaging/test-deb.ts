import { chmod, cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import project from '../../package.json' with { type: 'json' };
import { runQuietly } from '../support/commands.ts';
import { projectRoot } from '../support/paths.ts';
import { ELECTRON_PACKAGES } from '../support/system-packages.ts';

const CONTROL = `Package: satchel-test-build
Version: ${project.version}
Architecture: amd64
Maintainer: The Satchel authors <authors@satchel.invalid>
Depends: ${ELECTRON_PACKAGES.map(({ name }) => `${name} | ${name}t64`).join(', ')}
Conflicts: satchel
Section: misc
Priority: optional
Description: Satchel on an old Electron, for tests only
 ${project.description}
`;

const MENU_ENTRY = `[Desktop Entry]
Type=Application
Name=Satchel (test build)
Exec=/opt/Satchel/satchel-desktop
Icon=satchel-desktop
StartupWMClass=Satchel
Categories=Office;
`;

/** Packs a laid-out app with the same paths and scripts as the released .deb. */
export async function makeTestDeb(app: string, deb: string): Promise<void> {
  const resource = (path: string): Promise<Buffer> =>
    readFile(join(projectRoot, 'resources', path));
  const files = {
    'DEBIAN/control': CONTROL,
    'DEBIAN/postinst': await resource('linux/postinst'),
    'DEBIAN/postrm': await resource('linux/postrm'),
    'usr/share/applications/satchel-desktop.desktop': MENU_ENTRY,
    'usr/share/icons/hicolor/512x512/apps/satchel-desktop.png': await resource('icon.png'),
    // electron-updater reads these two.
    'opt/Satchel/resources/package-type': 'deb',
    'opt/Satchel/resources/app-update.yml': 'updaterCacheDirName: satchel-updater\n',
  };
  const root = await mkdtemp(join(tmpdir(), 'satchel-deb-'));
  try {
    await cp(app, join(root, 'opt/Satchel'), { recursive: true });
    for (const [path, content] of Object.entries(files)) {
      await mkdir(dirname(join(root, path)), { recursive: true });
      await writeFile(join(root, path), content);
      if (path.startsWith('DEBIAN/post')) await chmod(join(root, path), 0o755);
    }
    await runQuietly(['chmod', '-R', 'a+rX,go-w', root]);
    await runQuietly(['dpkg-deb', '--root-owner-group', '-Zgzip', '-z1', '--build', root, deb]);
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}
