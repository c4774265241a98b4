import {
  Engine,
  Reviewer,
  valueAt,
  type Options,
  type Problem,
  type ReviewFinding,
  type Schema,
} from '../../core/host.js';

const GROUP_SIZE = 32;

/**
 * The problems of each schema as a root, and what `review` finds in them all. Every root is linked to its documents anew,
 * and an API has thousands, most of them without rules. So they are tried in groups first.
 */
export function lintEach(schemas: Schema[], options: Options): { problems: Problem[]; findings: ReviewFinding[] } {
  const problems: Problem[][] = [];
  const reviewer = new Reviewer();
  for (let start = 0; start < schemas.length; start += GROUP_SIZE) {
    const group = schemas.slice(start, start + GROUP_SIZE);
    if (group.length > 1) {
      const together = new Engine({ $schema: valueAt(group[0], ['$schema']), properties: { ...group } }, options);
      if (together.rules.length + together.problems.length === 0) continue;
    }
    for (const schema of group) {
      const engine = new Engine(schema, options);
      problems.push(engine.problems);
      reviewer.add(engine);
    }
  }
  return { problems: problems.flat(), findings: reviewer.findings };
}
