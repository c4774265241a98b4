import { renameSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUNDLERS } from '../../scripts/bundlers.js';
import { ajvCompilersIn } from '../../scripts/modules.js';
import { App } from './App.js';
import { schema } from './app/schema.js';
import { book, bookWithGuidance, open } from './booking.js';
import { HOSTS } from './hosts.js';

const ENTRY_POINTS = ['', '/core', '/react', '/react/lazy', '/server', '/locales'].map(
  (path) => `rjsf-constraints${path}`,
);

describe.each(HOSTS)('RJSF $rjsf, React $react, $bundler', (host) => {
  const { rjsf, react, bundler, earlier = [], flags = [], compilersInCore = 0 } = host;
  const app = new App();
  const bundle = (file) => BUNDLERS[bundler](app.path(file), { minify: false });
  let typeErrors, main;

  beforeAll(async () => {
    const major = parseInt(react);
    const reactPackages = ['react', 'react-dom'].flatMap((name) => [`${name}@${react}`, `@types/${name}@${major}`]);
    await app.install(...reactPackages, ...earlier);
    await app.install(...['core', 'utils', 'validator-ajv8'].map((name) => `@rjsf/${name}@${rjsf}`));
    await app.installTarball(...flags);
    if (major === 17) renameSync(app.path('mountOnReact17.ts'), app.path('mount.ts'));
    typeErrors = await app.compile();
    main = await bundle('main.js');
  });

  test('the app type-checks', () => {
    expect(typeErrors).toEqual([]);
  });

  test('Node loads the entry points, and they know every draft', async () => {
    expect(await app.run(process.execPath, 'inNode.cjs', ...ENTRY_POINTS)).toBe('checkout guests\n');
  });

  test('the bundle has one Ajv', async () => {
    // Without peers, npm leaves Ajv 6 at the top. This is the manual's remedy.
    if (flags.includes('--legacy-peer-deps')) await app.install('ajv@8', ...flags);
    expect(ajvCompilersIn((await bundle('main.js')).moduleIds)).toHaveLength(1);
  });

  test('withConstraints takes a booking', () => open(main.files, {}, bookWithGuidance));

  test('the lazy form fetches its rules, and takes a booking', async () => {
    await open((await bundle('lazy.js')).files, {}, bookWithGuidance);
  });

  test('createValidator takes a booking', () =>
    open(main.files, {}, async (page) => {
      await page.goto(`${page.url()}#plain`);
      await page.reload();
      await book(page);
    }));

  test("a precompiled form takes a booking without Ajv's compiler, where eval is forbidden", async () => {
    await app.run(process.execPath, 'precompile.cjs', JSON.stringify(schema));
    const { files, moduleIds } = await bundle('precompiled.js');
    expect(ajvCompilersIn(moduleIds)).toHaveLength(compilersInCore);
    await open(files, { 'content-security-policy': "script-src 'self'" }, bookWithGuidance);
  });
});
