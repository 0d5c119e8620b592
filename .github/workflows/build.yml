name: Test and build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    env:
      SATCHEL_RUNTIME: official
    steps:
      - uses: actions/checkout@v4
      # The oldest Node that Satchel supports. The scripts start the pinned one themselves.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci

      # Root installs the system packages that the tests need, and the .deb.
      - name: Test as root
        if: runner.os == 'Linux'
        run: |
          git config --global --add safe.directory "$PWD"
          sudo --preserve-env env "PATH=$PATH" npm test
          sudo --preserve-env env "PATH=$PATH" npm run test:install
          sudo chown -R "$USER" . ~/.npm ~/.cache
      - name: Test
        if: runner.os != 'Linux'
        run: |
          npm test
          npm run test:install

      - name: Build the installers
        run: npm run dist -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WIN_CSC_LINK }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WIN_CSC_KEY_PASSWORD }}
      - uses: actions/upload-artifact@v4
        with:
          name: satchel-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/satchel-*
            dist/latest*.yml
