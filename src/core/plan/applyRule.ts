import { Phrase, Quoted } from '../report/labels.js';
import { DATA_KEY, MADE_KEY, Place, hasHolder, isSamePlace } from '../report/Place.js';
import { Finding, type Run } from '../report/Run.js';
import { oppositeOf } from '../rule/relations.js';
import { isList } from '../values/json.js';
import { ORDERED } from '../values/kinds.js';
import { readAs } from '../values/read.js';
import type { BoundRule } from './BoundRule.js';

/** Moves a finding to a field named by `at`. On the field that it names, it is told the other way round. */
function moveTo(place: Place, finding: Finding): Finding {
  const { message, params, advice } = finding;
  const { target, limit, value, fields } = params;
  const source = target instanceof Quoted ? target.source : target;
  const isOnTarget = source instanceof Place && isSamePlace(source, place);
  const opposite = isOnTarget && oppositeOf(message);
  if (opposite) {
    const other =
      target instanceof Quoted ? new Quoted(readAs(finding.place.value, ORDERED), finding.place) : finding.place;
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

/** Stores a rule's computed value, unless its inputs cannot be read. */
function fillIn({ when, compute }: BoundRule, place: Place, run: Run): void {
  if (!compute || !hasHolder(place)) return;
  const { findings, ruleStart } = run;
  if (when === undefined || when(place, run) === true) {
    const value = compute(place, run);
    if (findings.length === ruleStart) run.options.store?.(place, value);
  }
  if (findings.length > ruleStart) findings.length = ruleStart;
}

export function applyRule(rule: BoundRule, place: Place, run: Run): void {
  const { findings, options } = run;
  const start = (run.ruleStart = findings.length);
  if (options.store !== undefined) return fillIn(rule, place, run);
  if (rule.when === undefined || rule.when(place, run) === true) {
    if (run.guide !== undefined) {
      options.onGuiding?.(rule, place);
      rule.guide?.(place, run, run.guide);
    }
    if (rule.check(place, run) === false) rule.blame?.(place, run);
  }
  if (findings.length > start) conclude(rule, place, run);
}
