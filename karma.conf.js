import chromeLauncher from 'karma-chrome-launcher';
import coverage from 'karma-coverage';
import jasmine from 'karma-jasmine';
import { findBrowser } from './tools/browser.mjs';

export default async function configure(config) {
  const { path, sandbox, args } = await findBrowser();
  process.env.CHROME_BIN = path;
  config.set({
    frameworks: ['jasmine'],
    plugins: [jasmine, chromeLauncher, coverage],
    client: {
      jasmine: { failSpecWithNoExpectations: true },
      // For the model-based specs.
      runs: Number(process.env.MODEL_RUNS) || undefined,
      seed: Number(process.env.MODEL_SEED) || undefined,
    },
    reporters: ['dots'],
    coverageReporter: {
      dir: 'coverage',
      subdir: '.',
      reporters: [{ type: 'html' }, { type: 'text-summary' }],
    },
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: {
      Headless: { base: 'ChromeHeadless', flags: sandbox ? args : [...args, '--no-sandbox'] },
    },
    // Model-based specs can keep a slow machine busy for longer than the defaults allow.
    browserNoActivityTimeout: 600_000,
    pingTimeout: 600_000,
    restartOnFileChange: true,
  });
}
