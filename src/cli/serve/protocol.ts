import type { Schema } from '../../core/host.js';
import type { Settings } from '../input/settings.js';
import type { Numeral } from '../input/SourceText.js';
import type { StoredFiles } from '../schema/StoredFiles.js';

/* What passes between the thread that speaks HTTP and those that do the work. All of it is copied, so none has methods. */

/** A schema that the command was started with. */
export interface NamedSchema {
  schema: Schema;
  files: StoredFiles;
  /** The length of its files' text. */
  size: number;
  inexact: Numeral[];
}

/** What each worker starts with. The settings and the context hold where a request has none. */
export interface Setup extends Settings {
  named: Map<string, NamedSchema>;
  context: object | undefined;
  ruleFiles: string[];
}

/** One request's work. */
export interface Job {
  action: 'validate' | 'compute';
  body: string;
}

/** An HTTP status, and JSON text. */
export interface Reply {
  status: number;
  body: string;
}

/** Why a request gets no verdict. */
export class Refusal extends Error implements Reply {
  readonly body: string;

  constructor(
    readonly status: number,
    error: string,
    more?: object,
  ) {
    super(error);
    this.body = JSON.stringify({ error, ...more });
  }
}
