#!/usr/bin/env bash
# What the template must pass beyond an app's own checks. It ends .ci/run.
set -euo pipefail

npm run test:kit
npm run test:tools
npx playwright test --project kit
npm run api
npm run docs
npm run size
npm run test:compare
npm run test:zone
npm run test:lean
npm run test:template
npm run test:update
npm run test:variants
