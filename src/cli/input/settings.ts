import { soundEngine, type Options } from '../../core/host.js';
import { de, es, fr } from '../../locales/index.js';
import type { Custom } from './readRules.js';

const CATALOGUES = new Map(Object.entries({ de, es, fr }));

/** What a flag or a request may choose. */
export type Settings = Pick<Options, 'timeZone' | 'locale'>;

/** The options for the settings. A bad zone or locale is refused here, before it can be blamed on a schema. */
export function optionsFor({ timeZone, locale }: Settings, custom: Custom): Options {
  const options = { ...custom, timeZone, locale, messages: CATALOGUES.get(locale?.split('-')[0].toLowerCase() ?? '') };
  soundEngine(true, options);
  return options;
}
