import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { BUNDLERS } from '../../scripts/bundlers.js';
import { withPage } from '../../scripts/page.js';

/** Inside the package, so that an app can import that by its name. */
const scratch = join(import.meta.dirname, '../../.scratch');
mkdirSync(scratch, { recursive: true });
const folder = mkdtempSync(join(scratch, 'review-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, source) {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

const APP = `import { createValidator } from 'rjsf-constraints';
  import { withConstraints } from 'rjsf-constraints/react';
  console.log(createValidator, withConstraints);`;

test.each(Object.keys(BUNDLERS))(
  'a production bundle by %s holds none of review',
  async (bundler) => {
    const { files, moduleIds } = await BUNDLERS[bundler](saved('app.js', APP));
    const code = Object.values(files).join();
    expect(code).toContain('unknown-rule');
    expect(code).not.toContain('never-equal');
    // What is left of the function that would have called it is empty.
    expect(moduleIds.filter((id) => /dist\/core\/(review|advice\/isVague)/.test(id) && !id.includes('warnIn'))).toEqual(
      [],
    );
  },
  240_000,
);

const PAGE = `import { createValidator } from 'rjsf-constraints';
  const schema = { type: 'number', maximum: 5, constraints: { minimum: 10 } };
  const warnings = [];
  console.warn = (text) => warnings.push(text);
  createValidator(schema);
  const { errors } = createValidator(schema).validateFormData(1, schema);
  window.outcome = { warnings: warnings.length, errors: errors.length };`;

test.each([
  ['a development build prints a finding once', '"development"', 1],
  ['a page without `process` still validates', 'process.env.NODE_ENV', 0],
])(
  'in Chromium, %s',
  async (_, mode, warnings) => {
    const { outputFiles } = await build({
      entryPoints: [saved('page.js', PAGE)],
      define: { 'process.env.NODE_ENV': mode },
      // These read `process` themselves, and the page has no need of them.
      alias: {
        'react-is': saved('none.cjs', ''),
        react: saved('none.cjs', ''),
        'react/jsx-runtime': saved('none.cjs', ''),
      },
      format: 'esm',
      bundle: true,
      write: false,
    });
    const outcome = await withPage(outputFiles[0].text, {}, (page) => page.evaluate('window.outcome'));
    expect(outcome).toEqual({ warnings, errors: 1 });
  },
  120_000,
);
