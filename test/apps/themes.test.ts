import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS } from '../../scripts/bundlers.js';
import { App } from './App.js';
import { bookInAnyTheme, open } from './booking.js';
import { THEME_APPS } from './themes.js';

describe.each(THEME_APPS)('on $name', ({ packages, themes }) => {
  const app = new App();

  beforeAll(async () => {
    const ofThemes = themes.flatMap(({ name, version, peers = [] }) => [`@rjsf/${name}@${version}`, ...peers]);
    await app.installTarball(...packages, ...ofThemes);
  }, 600_000);

  test.each(themes)('$name takes a booking', async ({ name, setUp = 'let around;', canFocus = true }) => {
    const entry = app.path(`${name}.jsx`);
    writeFileSync(
      entry,
      `import Form from '@rjsf/${name}'; import { start } from './themed.jsx'; ${setUp} start(Form, around, ${canFocus});`,
    );
    const { files } = await BUNDLERS.esbuild(entry, { minify: false });
    await open(files, {}, (page) => bookInAnyTheme(page, canFocus));
  });
});

test('the manual lists just these themes', () => {
  const listed = readFileSync('docs/hosts.md', 'utf8').matchAll(/^\| `@rjsf\/([\w-]+)` +\| ([\d.]+)/gm);
  expect(Array.from(listed, ([, name, version]) => ({ name, version }))).toEqual(
    THEME_APPS.flatMap(({ themes }) => themes.map(({ name, version }) => ({ name, version }))),
  );
});
