import { oppositeOf } from '../advice/relations.js';
import type { BoundRule } from '../plan/BoundRule.js';
import { Phrase, Quoted } from '../run/labels.js';
import { DATA_KEY, MADE_KEY, Place, isSamePlace } from '../run/Place.js';
import { Finding, type Run } from '../run/Run.js';
import { LimitReached } from '../values/Budget.js';
import { isList } from '../values/json.js';
import { ORDERED } from '../values/kinds.js';
import { readAs } from '../values/read.js';

/** Moves a finding to a field named by `at`. On the field that it names, it is told the other way round. */
function moveTo(place: Place, finding: Finding): Finding {
  const { message, params, advice } = finding;
  const { target, limit, value, fields } = params;
  const source = target instanceof Quoted ? target.source : target;
  const isOnTarget = source instanceof Place && isSamePlace(source, place);
  const opposite = isOnTarget && oppositeOf(message);
  if (opposite) {
    const other =
      target instanceof Quoted
        ? new Quoted(readAs(finding.place.value, ORDERED, finding.place.shape), finding.place)
        : finding.place;
    return new Finding(place, opposite, { ...params, target: other, limit: value, value: limit });
  }
  // A field never names itself as the other field.
  if (isOnTarget && typeof message === 'string')
    return new Finding(place, message, params, advice ?? new Phrase(message, params, finding.place));
  const isCombination =
    (message === 'misfit' || message === 'combination' || message === 'equalComputed') && isList(fields);
  const others =
    isCombination &&
    fields.map((field) => (field instanceof Place && isSamePlace(field, place) ? finding.place : field));
  return others ? new Finding(place, message, { ...params, fields: others }, advice) : finding.at(place);
}

/** `$context` and what functions make have no field, so what is found in them goes where the rule sits. */
function bringIntoData(finding: Finding, origin: Place): Finding {
  const { source } = finding.place;
  if (source === DATA_KEY) return finding;
  if (!finding.unreadable) return finding.at(origin);
  if (source === MADE_KEY) return new Finding(origin, 'notComputable', {}, undefined, true);
  return new Finding(origin, 'missingContext', { name: finding.place.path.join('.') }, undefined, true);
}

const isUnreadable = ({ unreadable }: Finding): boolean => unreadable;

/** Signs what a rule has found. If it met anything unreadable, that is all that counts. */
function conclude(rule: BoundRule, origin: Place, run: Run): void {
  const { findings, ruleStart } = run;
  if (rule.at && !findings.slice(ruleStart).some(isUnreadable)) {
    const found = findings.splice(ruleStart);
    const places = rule.at(origin, run);
    // With nowhere to go, as when a wildcard finds no items, the findings stay: they must not vanish.
    if (places.length === 0) for (const finding of found) findings.push(finding);
    for (const place of places) run.add(moveTo(place, found[0]));
  }
  let isJudged = true;
  for (let at = ruleStart; at < findings.length; at++) isJudged &&= !findings[at].unreadable;
  let end = ruleStart;
  for (let at = ruleStart; at < findings.length; at++) {
    if (!isJudged && !findings[at].unreadable) continue;
    const finding = (findings[end++] = bringIntoData(findings[at], origin));
    finding.rule = rule;
    finding.origin = origin;
  }
  if (end < findings.length) findings.length = end;
}

/** Lets a limit say which rule has met it. */
export function naming(rule: BoundRule, error: unknown): unknown {
  if (error instanceof LimitReached) error.rule ??= rule;
  return error;
}

function tell(rule: BoundRule, origin: Place, run: Run, guide: NonNullable<Run['guide']>): void {
  run.teller = { rule, origin };
  // A step must know what a check reads before the answer is in.
  if (rule.isAsync) guide(origin, {});
  rule.guide?.(origin, run, guide);
}

/** Says whether the rule forbids the value, which puts the other rules on and beneath it to rest. */
export function applyRule(rule: BoundRule, place: Place, run: Run): boolean {
  const { findings, guide } = run;
  const { when, check } = rule;
  if (check === undefined && guide === undefined) return false;
  const start = (run.ruleStart = findings.length);
  try {
    const applies = when === undefined || when(place, run) === true;
    if (applies && guide !== undefined) tell(rule, place, run, guide);
    if (applies && check?.(place, run) === false) rule.blame?.(place, run);
    if (findings.length > start) {
      if (check) conclude(rule, place, run);
      else findings.length = start;
    }
    return applies && rule.role === 'forbids' && run.forbidden.push(place) > 0;
  } catch (error) {
    throw naming(rule, error);
  }
}
