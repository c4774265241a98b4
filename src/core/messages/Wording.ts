import { CalendarName, Column, Either, Phrase, Quoted, Row, Verbatim, foreignRow, type Params } from '../run/labels.js';
import { Place, isSamePlace } from '../run/Place.js';
import { Duration } from '../values/duration.js';
import { isList, isObject } from '../values/json.js';
import { Moment } from '../values/moment.js';
import type { TimeZone } from '../values/TimeZone.js';
import { en, type MessageKey } from './en.js';
import { Formats } from './Formats.js';
import { splitText, type Pieces } from './pieces.js';

/** A title that wins over the schema's, as RJSF's `ui:title` does. */
export type TitleOf = (place: Place) => string | undefined;

/** Where a message will be read. */
export interface Viewpoint {
  place: Place;
  titleOf: TitleOf | undefined;
  /** Whether a limit from a field is shown by that field's name alone. */
  namesOnly: boolean;
  /** The field that was named last, with its label. A message and its parameters mostly name the same one. */
  named: Place | undefined;
  label: string;
}

export const viewpointAt = (place: Place, titleOf: TitleOf | undefined, namesOnly = true): Viewpoint => ({
  place,
  titleOf,
  namesOnly,
  named: undefined,
  label: '',
});

/** What is worked out once for each text of the catalogue. */
interface Entry {
  pieces: Pieces;
  namesOnly: boolean;
}

const MOST_LISTED = 20;

/** Puts values and fields into the words of one language. */
export class Wording {
  readonly locale: string;
  private readonly overrides: ReadonlyMap<string, string | undefined>;
  /** Whether the application's catalogue has any of the phrases of advice. */
  private readonly hasAdvice: boolean;
  private readonly formats: Formats;
  private readonly entries = new Map<string, Entry>();

  constructor(locale = 'en', messages: Readonly<Record<string, string | undefined>> = {}, zone: TimeZone) {
    try {
      this.locale = locale === 'en' ? locale : Intl.getCanonicalLocales(locale)[0];
    } catch {
      throw new RangeError(`Unknown locale ${JSON.stringify(locale)}; use a language tag such as "de" or "en-GB".`);
    }
    this.overrides = new Map(Object.entries(messages));
    this.hasAdvice = Object.keys(messages).some((key) => key.includes('.') && key in en);
    this.formats = new Formats(this.locale, zone);
  }

  /** The application's text for a key of the catalogue or a custom rule's type. */
  override(key: string): string | undefined {
    return this.overrides.get(key);
  }

  text(key: string): string {
    return this.override(key) ?? en[key as MessageKey];
  }

  /** Whether a phrase may replace or extend the message `key`. English never displaces a text of the application's. */
  allows(phrase: string, key: string): boolean {
    return this.override(key) === undefined || (this.hasAdvice && this.override(phrase) !== undefined);
  }

  /** Whether a phrase may do so with all the phrases in it. */
  allowsAll(said: unknown, key: string): boolean {
    if (this.override(key) === undefined) return true;
    const parts = said instanceof Phrase ? Object.values(said.params) : said instanceof Either ? said.items : said;
    if (said instanceof Phrase && said.key.includes('.') && !this.allows(said.key, key)) return false;
    return !isList(parts) || parts.every((part) => this.allowsAll(part, key));
  }

  /** Picks from texts by language tag: this locale, its language, English, or the first. */
  choose(texts: Readonly<Record<string, string>>): string {
    const tags = Object.keys(texts);
    const [language] = this.locale.split('-');
    const find = (wanted: string): string | undefined => tags.find((tag) => tag.toLowerCase() === wanted.toLowerCase());
    return (
      find(this.locale) ?? find(language) ?? tags.find((tag) => tag.startsWith(`${language}-`)) ?? find('en') ?? tags[0]
    );
  }

  /** Fills in the placeholders of a text that is not in the catalogue. */
  fill(text: string, params: Readonly<Params>, viewpoint: Viewpoint): string {
    return this.join(splitText(text), params, viewpoint);
  }

  say(key: string, params: Readonly<Params>, viewpoint: Viewpoint): string {
    return this.join(this.entry(key).pieces, params, viewpoint);
  }

  /** Words a whole message, whose text decides how the limits in it and in its phrases are shown. */
  message(key: string, params: Readonly<Params>, viewpoint: Viewpoint, phrase?: Phrase): string {
    const { pieces, namesOnly } = this.entry(key);
    viewpoint.namesOnly = namesOnly;
    return phrase ? this.phrase(phrase, viewpoint) : this.join(pieces, params, viewpoint);
  }

  show(value: unknown, viewpoint: Viewpoint, isItem = false): string {
    const { formats } = this;
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return formats.number(value);
    if (typeof value === 'boolean')
      return isItem && this.allows(`value.${value}`, 'checked') ? this.text(`value.${value}`) : String(value);
    if (value instanceof Quoted) return this.quoted(value, viewpoint);
    if (value instanceof Place) return this.label(value, viewpoint);
    if (value instanceof Phrase) return this.phrase(value, viewpoint);
    if (value instanceof Row) return this.row(value.place, viewpoint);
    if (value instanceof Column) return this.name(value.place, viewpoint);
    if (value instanceof Moment) return formats.moment(value);
    if (value instanceof Duration) return formats.duration(value);
    if (value instanceof CalendarName) return formats.calendarName(value);
    if (value instanceof Verbatim) return this.say('join.text', { text: value.text }, viewpoint);
    if (value instanceof Either) return this.list(value.items, 'disjunction', viewpoint);
    if (isList(value) && !isItem) return this.list(value, 'conjunction', viewpoint);
    return isList(value) || isObject(value) ? '…' : '';
  }

  private entry(key: string): Entry {
    let entry = this.entries.get(key);
    if (!entry) {
      const namesOnly = !this.allows('join.source', key) || this.override(key)?.includes('{limit}') === true;
      this.entries.set(key, (entry = { pieces: splitText(this.text(key)), namesOnly }));
    }
    return entry;
  }

  /** Goes over the text once, so that what is put in is never expanded. */
  private join({ start, slots }: Pieces, params: Readonly<Params>, viewpoint: Viewpoint): string {
    let text = start;
    for (let at = 0; at < slots.length; at++) {
      const { name, after } = slots[at];
      text += Object.hasOwn(params, name) ? this.show(params[name], viewpoint) : `{${name}}`;
      if (after.length > 0) text += after;
    }
    return text;
  }

  private list(items: unknown[], type: Intl.ListFormatType, viewpoint: Viewpoint): string {
    const shown = items.slice(0, MOST_LISTED).map((item) => this.show(item, viewpoint, true));
    return this.formats.list(items.length > MOST_LISTED ? [...shown, '…'] : shown.filter(Boolean), type);
  }

  private quoted({ shown: value, source }: Quoted, viewpoint: Viewpoint): string {
    if (!source || isSamePlace(source, viewpoint.place)) return this.show(value, viewpoint, typeof value === 'boolean');
    return viewpoint.namesOnly ? this.label(source, viewpoint) : this.say('join.source', { value, source }, viewpoint);
  }

  private phrase({ key, params, subject }: Phrase, viewpoint: Viewpoint): string {
    if (!subject || isSamePlace(subject, viewpoint.place)) return this.say(key, params, viewpoint);
    const message = this.say(key, params, viewpointAt(subject, viewpoint.titleOf, viewpoint.namesOnly));
    return this.say('join.subject', { field: subject, message }, viewpoint);
  }

  private name(place: Place, viewpoint: Viewpoint): string {
    const title = viewpoint.titleOf?.(place) ?? place.shape.title;
    if (title !== undefined) return title;
    return place.parent ? this.row(place, viewpoint) : this.text('form');
  }

  private row({ key }: Place, viewpoint: Viewpoint): string {
    return typeof key === 'number' ? this.say('row', { row: String(key + 1) }, viewpoint) : key;
  }

  private label(place: Place, viewpoint: Viewpoint): string {
    if (place !== viewpoint.named) {
      viewpoint.label = this.labelAnew(place, viewpoint);
      viewpoint.named = place;
    }
    return viewpoint.label;
  }

  private labelAnew(place: Place, viewpoint: Viewpoint): string {
    const row = foreignRow(place, viewpoint.place);
    if (!row) {
      const name = this.name(place, viewpoint);
      const { parent } = place;
      // Two sections, such as two addresses, often have the same titles.
      const isNamesake =
        parent?.parent &&
        !isSamePlace(parent, viewpoint.place.parent) &&
        name === this.name(viewpoint.place, viewpoint);
      return isNamesake ? this.say('inRow', { name, row: parent }, viewpoint) : name;
    }
    const hasOwnTitle =
      typeof place.key === 'number' && place.shape !== place.parent?.shape.item() && place.shape.title;
    if (row === place) return hasOwnTitle ? this.name(place, viewpoint) : this.row(place, viewpoint);
    return this.say('inRow', { name: this.name(place, viewpoint), row: this.row(row, viewpoint) }, viewpoint);
  }
}
