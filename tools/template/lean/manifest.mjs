// What becomes of package.json.

/** A word with a slash in it, or the project of `tsc -p`. */
const PATHS = /[^ "]+\/[^ "]*|(?<=tsc -p )\S+/g;

/** A script goes if it ends by running a deleted file. Any other loses only the steps that would fail. */
function withoutScriptsOf(isGone, scripts) {
  const runsDeleted = (step) => (step.match(PATHS) ?? []).some(isGone);
  const stepsOf = (name) => scripts[name].split(' && ');
  const gone = Object.keys(scripts).filter((name) => runsDeleted(stepsOf(name).at(-1)));
  const works = (step) => !runsDeleted(step) && !gone.includes(/^npm run (\S+)/.exec(step)?.[1]);
  const left = Object.keys(scripts)
    .filter((name) => !gone.includes(name) && !gone.includes(name.replace(/^(pre|post)/, '')))
    .map((name) => [name, stepsOf(name).filter(works).join(' && ')]);
  return Object.fromEntries(left.filter(([, script]) => script));
}

function keeping(test, record = {}) {
  const entries = Object.entries(record).filter(([key, value]) => test(key, value));
  return entries.length ? Object.fromEntries(entries) : undefined;
}

export function leanManifest(manifest, isGone, unusedPackages) {
  const isUsed = (name) => !unusedPackages.includes(name);
  const describesTemplate = manifest.description?.startsWith('An Angular app template');
  const lean = {
    ...manifest,
    description: describesTemplate ? undefined : manifest.description,
    bin: keeping((_, path) => !isGone(path), manifest.bin),
    scripts: withoutScriptsOf(isGone, manifest.scripts ?? {}),
    dependencies: keeping(isUsed, manifest.dependencies),
    devDependencies: keeping(isUsed, manifest.devDependencies),
  };
  return `${JSON.stringify(lean, null, 2)}\n`;
}
