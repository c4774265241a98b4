import { expect, test } from 'vitest';
import { node } from '../support/node.js';

test.each(['tsconfig.json', 'tsconfig.commonJs.json'])(
  'the built declarations hold the type tests of %s',
  async (project) => {
    expect(await node('node_modules/typescript/bin/tsc', '--project', `test/package/types/${project}`)).toBe('');
  },
  120_000,
);
