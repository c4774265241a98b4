import { useCallback, useMemo } from 'react';
import type { Guidance } from '../../core/host.js';
import { useSyncExternalStore } from '../compat/react.js';
import type { Session } from '../state/Session.js';
import type { View } from '../verdict/view.js';
import type { Bounds } from './bounds.js';
import { allowedOptions, areSameOptions, type Options } from './choices.js';

/** What the rules say about a field, besides its errors. */
export interface Notes {
  required: boolean;
  /** Whether it is computed, or `readOnly` applies. */
  computed: boolean;
  hidden: boolean;
  /** The names of its properties that are hidden. */
  hiddenInside: readonly string[];
  warnings: readonly string[];
  checking: boolean;
  bounds: Bounds[];
  options: Options | undefined;
}

/** What a field's `uiSchema` has asked for. */
interface Wishes {
  choices: string | true | undefined;
  bounds: boolean;
}

const NONE: never[] = [];

function readNotes(view: View | undefined, pointer: string, wishes: Wishes): Notes {
  const states: Guidance[] = view?.verdict.guidance.states.get(pointer) ?? NONE;
  const offers: Guidance[] = ((wishes.choices || wishes.bounds) && view?.verdict.guidance.offersAt(pointer)) || NONE;
  const lists = wishes.choices ? offers.flatMap(({ choices }) => choices ?? []) : NONE;
  return {
    required: states.some(({ required }) => required),
    computed: states.some(({ computed, readOnly }) => computed ?? readOnly),
    hidden: view?.hidden.has(pointer) ?? false,
    hiddenInside: view?.hiddenIn.get(pointer) ?? NONE,
    warnings: view?.warnings.get(pointer) ?? NONE,
    checking: view?.checking.has(pointer) ?? false,
    bounds: wishes.bounds ? offers.flatMap(({ bounds }) => bounds?.() ?? []) : NONE,
    options: wishes.choices && lists.length > 0 ? allowedOptions(lists, wishes.choices) : undefined,
  };
}

const areAlike = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

function areSameNotes(a: Notes, b: Notes): boolean {
  return (
    a.required === b.required &&
    a.computed === b.computed &&
    a.hidden === b.hidden &&
    a.checking === b.checking &&
    areAlike(a.hiddenInside, b.hiddenInside) &&
    areAlike(a.warnings, b.warnings) &&
    areAlike(a.bounds, b.bounds) &&
    areSameOptions(a.options, b.options)
  );
}

function notesReader(session: Session, pointer: string, wishes: Wishes): () => Notes {
  let { view } = session;
  let notes = readNotes(view, pointer, wishes);
  return () => {
    if (view === session.view) return notes;
    const next = readNotes((view = session.view), pointer, wishes);
    return areSameNotes(notes, next) ? notes : (notes = next);
  };
}

/** A field's notes. The field is drawn again only when they change. */
export function useNotes(session: Session, pointer: string, { choices, bounds }: Wishes): Notes {
  const read = useMemo(() => notesReader(session, pointer, { choices, bounds }), [session, pointer, choices, bounds]);
  const topic = choices || bounds ? undefined : pointer;
  const subscribe = useCallback((listener: () => void) => session.views.subscribe(listener, topic), [session, topic]);
  return useSyncExternalStore(subscribe, read, read);
}
