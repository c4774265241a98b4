// The time from the start of the script to the first drawn form, with the processor slowed as a cheap phone's is.
// Usage: node bench/startup.js [ROUNDS]
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLERS } from '../scripts/bundlers.js';
import { withPage } from '../scripts/page.js';
import { median, printRaces } from './measure.js';

const SLOWDOWN = 4;
const ROUNDS = Number(process.argv[2] ?? 15);

const wrapped = (entry) =>
  `import { withConstraints } from 'rjsf-constraints/${entry}'; const Form = withConstraints(CoreForm);`;

/** For each contender: the code that declares its `Form`, and whether that computes the total. */
const CONTENDERS = {
  Form: ['const Form = CoreForm;', false],
  withConstraints: [wrapped('react'), true],
  lazy: [wrapped('react/lazy'), true],
};

/** The script is asked for by another, so that the clock starts before it is compiled. Loopback adds little. */
const HTML = `<!doctype html><meta charset="utf-8"><div id="app"></div>
  <script type="module">
    const start = performance.now();
    const when = async (test) => {
      while (!test()) await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      return performance.now() - start;
    };
    globalThis.drawn = when(() => document.querySelector('#root_total'));
    globalThis.ruled = when(() => document.querySelector('#root_total')?.value);
    import('./app.js');
  </script>`;

async function bundle(name, declaration) {
  const folder = join(import.meta.dirname, '../.scratch');
  const entry = join(folder, `startup-${name}.jsx`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    entry,
    `import CoreForm from '@rjsf/core';
    import validator from '@rjsf/validator-ajv8';
    import { createRoot } from 'react-dom/client';
    import { invoiceData, invoiceSchema } from '../bench/invoice.js';
    ${declaration}
    const formData = invoiceData(3);
    createRoot(document.getElementById('app')).render(<Form schema={invoiceSchema} {...{ formData, validator }} />);`,
  );
  return (await BUNDLERS.vite(entry)).files;
}

/** A context of its own has no compiled code from an earlier visit. */
async function visit(browser, url, hasRules) {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.goto(url);
  const times = await page.evaluate(`Promise.all([drawn, ${hasRules ? 'ruled' : ''}])`);
  await page.close();
  return times;
}

const files = { 'index.html': '' };
for (const [name, [declaration]] of Object.entries(CONTENDERS)) {
  const own = { ...(await bundle(name, declaration)), 'index.html': HTML };
  for (const [file, code] of Object.entries(own)) files[`${name}/${file}`] = code;
}

const drawn = {};
const ruled = {};
await withPage(files, {}, async (page) => {
  // They take turns, so that a busy moment hits them all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, [, hasRules]] of Object.entries(CONTENDERS)) {
      const times = await visit(page.context().browser(), `${page.url()}${name}/index.html`, hasRules);
      (drawn[name] ??= []).push(times[0]);
      if (hasRules) (ruled[name] ??= []).push(times[1]);
    }
  }
});

const medians = (lanes) => Object.fromEntries(Object.entries(lanes).map(([name, times]) => [name, median(times)]));
printRaces(`An invoice of 3 rows, slowed ${SLOWDOWN} times`, {
  'First drawn': medians(drawn),
  'Rules at work': medians(ruled),
});
