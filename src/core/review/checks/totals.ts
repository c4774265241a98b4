import type { PlannedProperty } from '../../plan/Plan.js';
import { isTotals } from '../../plan/totals.js';
import { quote } from '../../problems/spelling.js';
import { reachableFrom } from '../../schema/node.js';
import { entryOf } from '../../values/lists.js';
import { keyOf, spell, type Address } from '../reading/Address.js';
import { declarationsIn } from '../reading/Declarations.js';
import type { Setting } from '../reading/uses.js';
import { findingAt, type ReviewFinding } from './findings.js';

/** A declared property, with the plans that each branch has for it. */
interface Section {
  at: Address;
  holder: Setting;
  properties: PlannedProperty[];
}

function sectionsIn(settings: Setting[]): Map<string, Section> {
  const sections = new Map<string, Section>();
  for (const holder of settings) {
    for (const property of holder.plan.properties) {
      const at = [...holder.at, property.name];
      entryOf(sections, keyOf(at), (): Section => ({ at, holder, properties: [] })).properties.push(property);
    }
  }
  return sections;
}

const holdsTotals = ({ properties }: Section): boolean =>
  properties.some(({ plan }) => plan.fills) && isTotals(properties.map(({ plan }) => plan));

/** Whether `compute` makes it, or something else may: a `default`, a rule on it, or a branch that requires it. */
function mayBeMade({ at, holder, properties }: Section): boolean {
  const declarations = declarationsIn(holder);
  return (
    properties.some(({ isMade, plan }) => isMade || plan.rules.some(({ compute }) => compute)) ||
    reachableFrom(declarations.possibleAt(at)).some(({ keywords }) => keywords.default !== undefined) ||
    declarations
      .possibleAt(holder.at)
      .some(({ keywords }) => [keywords.required].flat().includes(at.at(-1)) || keywords.default !== undefined)
  );
}

/** For each section of totals, where it is declared, and the finding if it is never made. */
export function findUnmadeTotals(settings: Setting[]): [schemaPath: string, findings: ReviewFinding[]][] {
  const sections = sectionsIn(settings);
  return [...sections.values()].filter(holdsTotals).flatMap((section) => {
    const { at, holder } = section;
    const outer = sections.get(keyOf(holder.at));
    const path = declarationsIn(holder).certainAt(at).at(0)?.path;
    if (path === undefined) return [];
    // It is enough to speak of the outermost.
    if (mayBeMade(section) || (outer && holdsTotals(outer) && !mayBeMade(outer))) return [[path, []]];
    const text = `Nothing makes the section ${quote(spell(at))}, so its totals are never filled in; list it in \`required\`.`;
    return [[path, [findingAt('no-effect', text, path)]]];
  });
}
