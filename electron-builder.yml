# Signing and notarising follow the environment: see docs/admins/installing.md.
appId: app.satchel.desktop
productName: Satchel
copyright: Copyright © The Satchel authors
artifactName: satchel-${version}-${os}-${arch}.${ext}
directories:
  output: dist
  buildResources: resources
extraMetadata:
  # A .deb must name one. The workflow puts the repository's address here.
  homepage: https://satchel.invalid
files:
  - out/{main,preload,renderer,cli}/**
  - resources/icon.png
  - LICENSE
  # The build bundles every package but the two native ones.
  - '!node_modules/**'
  - node_modules/better-sqlite3/{package.json,LICENSE,lib/**,prebuilds/${platform}-${arch}.node}
  - node_modules/keytar/{package.json,LICENSE.md,lib/**,prebuilds/${platform}-${arch}/**}
asarUnpack:
  - '**/*.node'
# Both ship Node-API binaries, which load in Electron as they are.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping fuses breaks Electron's own signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true
# This makes the builder write a feed's latest*.yml. The app uses only the `updateFeed` setting.
publish:
  provider: generic
  url: https://satchel.invalid

win:
  target: nsis
  icon: resources/icon.png
  extraResources:
    - { from: resources/windows, to: bin, filter: [satchel.cmd] }
    - { from: resources/windows/edit-path.ps1, to: edit-path.ps1 }
nsis:
  oneClick: false
  include: resources/windows/installer.nsh
  deleteAppDataOnUninstall: false

mac:
  target:
    - { target: dmg, arch: [x64, arm64] }
    # Updates are installed from the zip.
    - { target: zip, arch: [x64, arm64] }
  icon: resources/icon.png
  category: public.app-category.business
  hardenedRuntime: true
  extraResources:
    - { from: resources/mac/satchel, to: bin/satchel }

linux:
  target: [AppImage, deb, tar.gz]
  # `satchel` is the command line.
  executableName: satchel-desktop
  icon: resources/icon.png
  category: Office
  maintainer: The Satchel authors <authors@satchel.invalid>
  extraResources:
    - { from: resources/linux/satchel, to: bin/satchel }
deb:
  afterInstall: resources/linux/postinst
  afterRemove: resources/linux/postrm
  depends:
    - libgtk-3-0 | libgtk-3-0t64
    - libasound2t64 | libasound2
    - libnss3
    - libgbm1
    - libsecret-1-0
  recommends: [gnome-keyring | kwalletmanager, libnotify4, xdg-utils, fonts-noto-cjk]
