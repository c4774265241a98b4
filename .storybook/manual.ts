import { readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import type { Indexer } from 'storybook/internal/types';
import { normalizePath, type Plugin } from 'vite';
import { idOf } from '../stories/manual/links.js';

const ROOT = join(import.meta.dirname, '..');
const README = 'README.md';
/** A docs page with no story under it. */
const TAGS = ['autodocs', '!dev'];

const read = (file: string): string => readFileSync(join(ROOT, file), 'utf8');
const fromRoot = (path: string): string => relative(ROOT, path).replaceAll(sep, posix.sep);

/** Each page that the README lists, with the heading that it stands under. */
const groups = new Map(
  read(README)
    .split(/^### /m)
    .slice(1)
    .flatMap((part) =>
      Array.from(
        part.matchAll(/^\| \[.+?\]\((docs\/[^#)]+\.md)\)/gm),
        ([, file]) => [file, part.split('\n')[0]] as const,
      ),
    ),
);

function metaOf(file: string): { id: string; title: string; tags: string[] } {
  const heading = file === README ? 'Overview' : (/^# (.+)/.exec(read(file))?.[1] ?? file);
  const title = ['Manual', groups.get(file), heading.replaceAll('`', '')].filter(Boolean).join('/');
  return { id: idOf(file), title, tags: TAGS };
}

/** The README, the pages in the order of its tables, and then any others. */
export const manualFiles = [README, ...groups.keys(), 'docs/*.md'];

/** Puts each Markdown file in the sidebar. */
export const manualIndexer: Indexer = {
  test: /\.md$/,
  createIndex(path) {
    const { id, title, tags } = metaOf(fromRoot(path));
    return Promise.resolve([{ type: 'story', importPath: path, exportName: 'Page', metaId: id, title, tags }]);
  },
};

/** Turns a Markdown file into the module of stories that the indexer promised. */
export const manualPlugin: Plugin = {
  name: 'manual',
  enforce: 'pre',
  transform: {
    filter: { id: /\.md$/ },
    handler(text, path) {
      const file = fromRoot(path);
      const code = `
        import { docsOf } from ${JSON.stringify(normalizePath(join(ROOT, 'stories/manual/ManualPage.tsx')))};
        export default { ...${JSON.stringify(metaOf(file))}, parameters: { docs: docsOf(${JSON.stringify({ file, text })}) } };
        export const Page = { render: () => null };`;
      return { code, map: null };
    },
  },
};
