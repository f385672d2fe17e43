#!/usr/bin/env bash
# What the template must pass beyond an app's own checks. It ends .ci/run.
set -euo pipefail

npm run test:kit
npx playwright test --project kit
npm run size

# The rest mostly keep one core busy, so they run in two lanes. The second prints when both are done.
log=$(mktemp)
(
  npm run test:tools
  npm run test:compare
  npm run test:lean
  npm run test:variants
) >"$log" 2>&1 &
second_lane=$!
trap 'wait; cat "$log"; rm "$log"' EXIT

npm run api
npm run docs
npm run test:zone
npm run test:template
npm run test:update
wait "$second_lane"
