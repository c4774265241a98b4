import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK = /^```(\w+)\n(.*?)^```/gms;
const CLAIM = /^(.+); \/\/ → (.+)$/gm;

export const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

/** Every code block of the manual, with the schema that was last shown on its page. */
export const blocks = pages.flatMap(({ file, text }) => {
  let schema;
  return Array.from(text.matchAll(BLOCK), ({ 1: language, 2: code, index }) => {
    if (language === 'json') schema = JSON.parse(code);
    return { place: `${file}:${text.slice(0, index).split('\n').length}`, language, code, schema };
  });
});

/** Runs a block as a module, in which `value; // → expected` is an assertion. */
export async function importBlock({ place, language, code, schema }) {
  const folder = join(import.meta.dirname, '.examples');
  const file = join(folder, `${place.replace(/\W/g, '-')}.${language}`);
  const prelude = `import { expect } from 'vitest'; ${schema ? `const schema = ${JSON.stringify(schema)};` : ''}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, prelude + code.replace(CLAIM, 'expect($1).toEqual($2);'));
  return import(/* @vite-ignore */ file);
}
