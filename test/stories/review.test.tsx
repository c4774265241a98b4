import { review } from 'rjsf-constraints/core';
import { expect, test } from 'vitest';

const modules = import.meta.glob(['../../stories/*.stories.tsx', '../../stories/examples/*.ts'], { eager: true });
const examples = Object.entries(modules).flatMap(([file, exported]) =>
  Object.entries(exported).map(([name, each]) => ({
    name: `${file.split('/').at(-1)} ${name}`,
    ...(each.args ?? each),
  })),
);

test.each(examples.filter(({ schema }) => schema))('$name gives no finding', ({ schema, options }) => {
  expect(review(schema, options)).toEqual([]);
});
