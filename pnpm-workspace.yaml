# For those who use pnpm, which reads neither allowScripts nor overrides in package.json.
allowBuilds:
  '@parcel/watcher': true
  esbuild: true
  lmdb: true
  msgpackr-extract: true
  node: true
overrides:
  karma-jasmine>jasmine-core: $jasmine-core
