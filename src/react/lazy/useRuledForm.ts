import type { FormProps } from '@rjsf/core';
import { useEffect, useState, type ComponentType } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';

export type AnyForm = ComponentType<FormProps<unknown>>;

/** The form with the rules, for each theme's `Form` that has needed them. */
const ruledForms = new WeakMap<AnyForm, AnyForm>();

async function load(Themed: AnyForm): Promise<void> {
  // The app brings its validator, so the other drafts of Ajv need not be fetched.
  const { withConstraints } = await import('../precompiled.js');
  if (!ruledForms.has(Themed)) ruledForms.set(Themed, withConstraints(Themed));
}

const never = () => (): void => {};

/** Fetches the form with the rules. A server never does, and hydration begins as the server did. */
export function useRuledForm(Themed: AnyForm): { Ruled?: AnyForm; hasFailed: boolean } {
  const [outcome, setOutcome] = useState<'loaded' | 'failed'>();
  const Ruled = useSyncExternalStore(
    never,
    () => ruledForms.get(Themed),
    () => undefined,
  );
  useEffect(() => {
    if (Ruled) return;
    let isMounted = true;
    load(Themed).then(
      () => isMounted && setOutcome('loaded'),
      (error: unknown) => {
        console.error('The rules of a form could not be loaded.', error);
        if (isMounted) setOutcome('failed');
      },
    );
    return () => void (isMounted = false);
  }, [Themed, Ruled]);
  return { Ruled, hasFailed: !Ruled && outcome === 'failed' };
}
