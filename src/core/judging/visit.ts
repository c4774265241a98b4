import { refuse } from '../expression/evaluating/steps.js';
import type { BoundRule } from '../plan/BoundRule.js';
import type { Fork, Plan } from '../plan/Plan.js';
import { Place, startsWith } from '../run/Place.js';
import { patternsOf } from '../run/Read.js';
import type { Finding, Run } from '../run/Run.js';
import { isBlank, isList, isRecord, own, presentKeys, type JsonObject } from '../values/json.js';
import { OBJECT, isOfKind, kindOf } from '../values/kinds.js';
import { applyRule } from './applyRule.js';

/* Walks data with a plan. All of this runs for each row, so loops are counted, which keeps functions small enough to inline. */

function readsOutside({ whenReads }: BoundRule, place: Place, section: Place): boolean {
  return whenReads.some((read) => !patternsOf(read, place.path).some((pattern) => startsWith(pattern, section.path)));
}

/** Visits a value that is absent, or that lies in the absent `section`. */
function visitAbsent(plan: Plan, place: Place, section: Place, run: Run, depth: number): void {
  for (const rule of plan.rules) {
    // A form draws the fields of an untouched section, and must know which to leave out or lock.
    const runsAnyway = rule.role === 'forbids' || rule.role === 'shows' || (place === section && !rule.looksInside);
    if ((runsAnyway || readsOutside(rule, place, section)) && applyRule(rule, place, run)) return;
  }
  for (const { name, plan: inner } of plan.properties) {
    if (!inner.absent.hasConditions) continue;
    // Looking for the section's edge makes these visits far dearer than others.
    run.enter(depth, 100);
    visitAbsent(inner.absent, new Place(undefined, inner.shape, place, name), section, run, depth + 1);
  }
}

/** Rules cannot be found in a value of the wrong kind, and must not pass for that. */
function refuseHolder(plan: Plan, place: Place, run: Run): void {
  const { findings } = run;
  const { length } = findings;
  if (!(kindOf(place.value) & plan.holders) && plan.innerRule) refuse(place, plan.holders, run);
  if (findings.length > length) Object.assign(findings[length], { rule: plan.innerRule, origin: place });
}

/** Says whether one of them forbids the value. */
function applyRules({ rules }: Plan, place: Place, run: Run): boolean {
  for (let at = 0; at < rules.length; at++) if (applyRule(rules[at], place, run)) return true;
  return false;
}

function visitBranch(plan: Plan | undefined, { value, parent, key }: Place, run: Run, depth: number): void {
  if (plan) visit(plan, new Place(value, plan.shape, parent, key), run, depth);
}

/** Of several branches that match, one without errors is enough. The first guides, and speaks if all fail. */
function visitAlternatives({ plans }: Fork, positions: readonly number[], place: Place, run: Run, depth: number): void {
  const { findings, forbidden, guide } = run;
  const [start, forbiddenBefore] = [findings.length, forbidden.length];
  let first: [Finding[], Place[]] | undefined;
  for (const position of positions) {
    visitBranch(plans[position], place, run, depth);
    run.guide = undefined;
    if (findings.slice(start).every(({ rule }) => rule?.severity === 'warning')) {
      first = undefined;
      break;
    }
    const failed: typeof first = [findings.splice(start), forbidden.splice(forbiddenBefore)];
    first ??= failed;
  }
  run.guide = guide;
  for (const finding of first?.[0] ?? []) findings.push(finding);
  for (const each of first?.[1] ?? []) forbidden.push(each);
}

function followForks({ forks }: Plan, place: Place, run: Run, depth: number): void {
  for (let at = 0; at < forks.length; at++) {
    const positions = forks[at].choose(place, run);
    if (positions.length === 1) visitBranch(forks[at].plans[positions[0]], place, run, depth);
    else visitAlternatives(forks[at], positions, place, run, depth);
  }
}

/** Runs the rules on and beneath a place. */
export function visit(plan: Plan, place: Place, run: Run, depth: number): void {
  const { value } = place;
  if (typeof value !== 'object' || value === null) return visitScalar(plan, place, run, depth);
  if (plan.rules.length > 0 && applyRules(plan, place, run)) return;
  if (plan.holders !== 0) {
    if (isList(value)) visitItems(plan, value, place, run, depth);
    else visitProperties(plan, value, place, run, depth);
  }
  if (plan.forks.length > 0) followForks(plan, place, run, depth);
}

function visitScalar(plan: Plan, place: Place, run: Run, depth: number): void {
  const { value } = place;
  if (value === undefined || (plan.isSection && isBlank(value)))
    return visitAbsent(plan.absent, place, place, run, depth);
  // The schema may allow a scalar in place of a section, and then there is nothing inside to judge.
  const hasNoInside = plan.isSection && isOfKind(value, plan.shape.kinds);
  for (const rule of plan.rules) if ((!hasNoInside || !rule.looksInside) && applyRule(rule, place, run)) return;
  if (plan.holders !== 0) refuseHolder(plan, place, run);
  followForks(plan, place, run, depth);
}

function visitProperties(plan: Plan, value: object, place: Place, run: Run, depth: number): void {
  const { properties } = plan;
  const isPlain = (place.isPlain = Object.getPrototypeOf(value) === run.plainPrototype);
  if (!(plan.holders & OBJECT) || !(isPlain || isRecord(value))) return refuseHolder(plan, place, run);
  run.enter(depth, properties.length);
  for (let at = 0; at < properties.length; at++) {
    const { name, isBuiltIn, isMade, plan: inner } = properties[at];
    const entry = isPlain && !isBuiltIn ? (value as JsonObject)[name] : own(value, name);
    const field = new Place(isMade && isBlank(entry) ? {} : entry, inner.shape, place, name);
    if (inner.isLeaf && entry !== undefined) applyRules(inner, field, run);
    else visit(inner, field, run, depth + 1);
  }
  if (plan.entries.length > 0) visitEntries(plan, value as JsonObject, place, run, depth);
}

/** `patternProperties` and `additionalProperties`. */
function visitEntries(plan: Plan, value: JsonObject, place: Place, run: Run, depth: number): void {
  const names = presentKeys(value);
  run.enter(depth, names.length);
  for (const name of names)
    for (const inner of plan.property(name) ? [] : plan.at(name))
      visit(inner, new Place(value[name], inner.shape, place, name), run, depth + 1);
}

function visitItems(plan: Plan, items: unknown[], place: Place, run: Run, depth: number): void {
  const { tuple, rest } = plan;
  if (!rest && tuple.length === 0) return refuseHolder(plan, place, run);
  const length = rest ? items.length : Math.min(items.length, tuple.length);
  run.enter(depth, length);
  for (let index = 0; index < length; index++) {
    const inner = index < tuple.length ? tuple[index] : rest;
    // JSON turns a hole into null, and the server must come to the same verdict.
    if (inner) visit(inner, new Place(items[index] ?? null, inner.shape, place, index), run, depth + 1);
  }
}
