appId: app.satchel.desktop
productName: Satchel
directories:
  output: dist
  buildResources: resources
files:
  - out/{main,preload,renderer}/**
  - resources/icon.png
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
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
linux:
  target: dir
  category: Office
  icon: resources/icon.png
