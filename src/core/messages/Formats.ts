import type { CalendarName } from '../run/labels.js';
import type { Duration } from '../values/duration.js';
import { entryOf } from '../values/lists.js';
import { DAY, type Moment } from '../values/moment.js';
import type { TimeZone } from '../values/TimeZone.js';

const KEPT_DATES = 2000;
/** A Monday in January. */
const FIRST_MONDAY = 4;

/** Writes a number with plain digits in groups of three. */
function inDigits(value: number, group: string, point: string): string {
  const text = String(value);
  const fraction = text.indexOf('.');
  let end = fraction < 0 ? text.length : fraction;
  let written = fraction < 0 ? '' : point + text.slice(fraction + 1);
  for (; end > (value < 0 ? 4 : 3); end -= 3) written = group + text.slice(end - 3, end) + written;
  return text.slice(0, end) + written;
}

/** Writes numbers, dates, durations and lists as one locale does. */
export class Formats {
  /** `Intl` formatters take long to make. */
  private readonly formatters = new Map<string, unknown>();
  private readonly dates = new Map<string, string>();
  /** The group and decimal signs, if they are all that sets this locale apart. `Intl` takes ten times as long. */
  private signs?: [group: string, point: string] | false;

  constructor(
    private readonly locale: string,
    private readonly zone: TimeZone,
  ) {}

  /** A whole number of four digits is not grouped, since it may be a year. */
  number(value: number): string {
    const size = Math.abs(value);
    const isGrouped = size >= 10_000 || !Number.isInteger(value);
    const signs = (this.signs ??= this.learnSigns());
    if (signs && !isGrouped) return `${value}`;
    if (signs && size < 1e21 && size >= 1e-3) return inDigits(value, signs[0], signs[1]);
    return this.numberFormat(isGrouped ? {} : { useGrouping: false }).format(value || 0);
  }

  list(items: string[], type: Intl.ListFormatType): string {
    return this.formatter(type, () => new Intl.ListFormat(this.locale, { type })).format(items);
  }

  duration({ units }: Duration): string {
    const parts = Object.entries(units);
    const shown = parts.filter(([, amount]) => amount !== 0 || parts.length === 1);
    const spell = ([unit, amount]: [string, number]): string =>
      this.numberFormat({ style: 'unit', unit: unit.slice(0, -1), unitDisplay: 'long' }).format(amount || 0);
    return this.list(shown.map(spell), 'unit');
  }

  moment(moment: Moment): string {
    const { form } = moment;
    if (this.dates.size > KEPT_DATES) this.dates.clear();
    return entryOf(this.dates, moment.toString() + (form === 'time' ? moment.wall : ''), () => {
      const wall = form === 'time' ? moment.wall : this.zone.wallOf(moment);
      if (form === 'month') return this.date(wall, { year: 'numeric', month: 'long' });
      const timeStyle = form === 'date' ? undefined : new Date(wall).getUTCSeconds() ? 'medium' : 'short';
      return this.date(wall, { dateStyle: form === 'time' ? undefined : 'medium', timeStyle });
    });
  }

  calendarName({ part, number }: CalendarName): string {
    return this.date((FIRST_MONDAY + (number - 1) * (part === 'month' ? 31 : 1)) * DAY, { [part]: 'long' });
  }

  private date(wall: number, options: Intl.DateTimeFormatOptions): string {
    const make = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC' });
    return this.formatter(`date${JSON.stringify(options)}`, make).format(wall);
  }

  private numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    const make = (): Intl.NumberFormat => new Intl.NumberFormat(this.locale, { maximumFractionDigits: 20, ...options });
    return this.formatter(`number ${options.unit} ${options.useGrouping}`, make);
  }

  private learnSigns(): [string, string] | false {
    const format = this.numberFormat({});
    const [group = '', point = ''] = format.format(1_000.5).match(/\D/g) ?? [];
    return (
      [-1_234.5, 1_234_567_890].every((sample) => inDigits(sample, group, point) === format.format(sample)) && [
        group,
        point,
      ]
    );
  }

  private formatter<Formatter>(key: string, make: () => Formatter): Formatter {
    return entryOf(this.formatters, key, make) as Formatter;
  }
}
