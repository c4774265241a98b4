import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright';
import { launchOptions } from './chromium.js';

const HTML = '<!doctype html><meta charset="utf-8"><div id="app"></div><script type="module" src="/app.js"></script>';

/**
 * Serves an app on the loopback address, opens it in Chromium, and gives the page to `use`. The app is a script, or its
 * files by name: `app.js`, others that it asks for, and perhaps an `index.html`. A file may be a function, to come late.
 */
export async function withPage(app, headers, use) {
  const files = { 'index.html': HTML, ...(typeof app === 'string' ? { 'app.js': app } : app) };
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(1) || 'index.html';
    const body = typeof files[name] === 'function' ? await files[name]() : files[name];
    const type = `text/${name.endsWith('.js') ? 'javascript' : name.split('.').at(-1)}; charset=utf-8`;
    response.writeHead(body === undefined ? 404 : 200, { ...headers, 'content-type': type }).end(body);
  });
  const browser = await chromium.launch(launchOptions());
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return await use(page);
  } finally {
    await browser.close();
    server.close();
  }
}
