import { review } from 'rjsf-constraints/core';
import { expect, test } from 'vitest';
import { blocks } from './pages.js';

/** The findings that a page means to show. */
const SHOWN = { 'docs/review.md': ['never-equal'] };

test.each(blocks.filter(({ language }) => language === 'json'))('$place gives no finding', ({ place, schema }) => {
  const shown = SHOWN[place.split(':')[0]] ?? [];
  expect(review(schema).filter(({ code }) => !shown.includes(code))).toEqual([]);
});
