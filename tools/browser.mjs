// Finds a Chromium-based browser for Karma and Playwright.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const { env, platform } = process;

/** @returns {Promise<{ path: string, sandbox: boolean, args: string[] }>} */
export async function findBrowser() {
  const chosen = env.CHROME_BIN;
  if (chosen && !(existsSync(chosen) && starts(chosen))) {
    throw new Error(`CHROME_BIN is "${chosen}", which does not start. Correct it or unset it.`);
  }
  const path = chosen || installed().filter(existsSync).find(starts) || (await bundled());
  if (!path) {
    throw new Error(
      'No usable browser found. Install Google Chrome, Chromium or Microsoft Edge ' +
        '(on Debian: `apt install chromium`), or set CHROME_BIN to the path of one.',
    );
  }
  return {
    path,
    sandbox: canSandbox(path),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  };
}

function installed() {
  const inEach = (folders, files) =>
    folders.filter(Boolean).flatMap((folder) => files.map((file) => join(folder, file)));
  if (platform === 'win32') {
    return inEach(
      [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA],
      [
        'Google/Chrome/Application/chrome.exe',
        'Chromium/Application/chrome.exe',
        'Microsoft/Edge/Application/msedge.exe',
      ],
    );
  }
  if (platform === 'darwin') {
    return inEach(
      ['/Applications', `${env.HOME}/Applications`],
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
        (name) => `${name}.app/Contents/MacOS/${name}`,
      ),
    );
  }
  return inEach((env.PATH ?? '').split(delimiter), [
    'google-chrome',
    'google-chrome-stable',
    'chromium',
    'chromium-browser',
    'microsoft-edge',
  ]);
}

/** The Linux build of Chromium that comes as an npm package. */
async function bundled() {
  if (platform !== 'linux') return undefined;
  const { default: chromium, inflate } = await import('@sparticuz/chromium');
  const path = await chromium.executablePath();
  if (!existsSync('/etc/fonts')) env.FONTCONFIG_PATH ??= join(path, '../fonts');
  if (starts(path)) return path;
  // A slim image lacks system libraries such as NSS. The package carries those too.
  const archive = new URL('../bin/al2023.tar.br', import.meta.resolve('@sparticuz/chromium'));
  const libraries = join(await inflate(fileURLToPath(archive)), 'lib');
  env.LD_LIBRARY_PATH = [libraries, env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  return starts(path) ? path : undefined;
}

function starts(path) {
  // On Windows, `--version` opens a window instead of answering.
  return platform === 'win32' || spawnSync(path, ['--version'], { timeout: 20_000 }).status === 0;
}

/** Chromium has no sandbox as root, nor on a Linux that withholds user namespaces from it. */
function canSandbox(path) {
  if (platform !== 'linux') return true;
  if (process.getuid() === 0) return false;
  const trial = spawnSync(path, ['--headless', '--dump-dom', 'about:blank'], { timeout: 20_000 });
  return trial.status === 0 || !/sandbox|namespace/i.test(String(trial.stderr));
}
