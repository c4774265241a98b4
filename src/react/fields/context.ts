import type { Field, FieldProps } from '@rjsf/utils';
import { createContext } from 'react';
import type { Engine, Path } from '../../core/host.js';
import type { Row } from '../state/Screen.js';
import type { Session } from '../state/Session.js';
import type { Changes } from '../submit/Changes.js';
import type { Submits } from '../submit/Submits.js';
import type { Rules } from '../verdict/verdict.js';

/** What a wrapped form keeps for as long as it is mounted. */
export interface Parts {
  session: Session;
  changes: Changes;
  submits: Submits;
  /** What the app's ref holds. */
  handle?: unknown;
}

export interface FormScope extends Parts {
  engine: Engine;
  /** The `SchemaField` that the app would have had without the wrapper. */
  SchemaField: Field<unknown>;
}

export interface FieldScope {
  id: string;
  path: Path;
  pointer: string;
  /** RJSF draws the chosen branch of a `oneOf` as a second field at the same path. */
  isBranch: boolean;
  /** What `RowContext` gives here. A row further down that finds the same has no template of ours. */
  around: Row | undefined;
  schema: FieldProps<unknown>['schema'];
  warnings: readonly string[];
  checking: boolean;
  NotesTemplate: unknown;
}

export const FormContext = createContext<FormScope | undefined>(undefined);
/** Apart from the form's scope, since only the root has to follow it. */
export const RulesContext = createContext<Rules | undefined>(undefined);
export const FieldContext = createContext<FieldScope | undefined>(undefined);
/** The row that the nearest row template draws. */
export const RowContext = createContext<Row | undefined>(undefined);

/** A plain `Form` inside a field may have been given our fields and templates, but it makes a registry of its own. */
export const isOurs = (registry: object): boolean => 'hasConstraints' in registry;
