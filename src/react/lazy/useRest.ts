import React, { useEffect, useState } from 'react';
import type * as Rest from './later.js';

let fetched: typeof Rest | undefined;

const noChanges = () => (): void => {};

/** React 17 lacks the hook. The shim for it would weigh on the first chunk, and does no more than this here. */
const useSnapshot = React.useSyncExternalStore ?? ((_, get) => get());

/** Fetches the rest of the package once it is needed. A server never does, and hydration begins as the server did. */
export function useRest(isNeeded: boolean): [rest: typeof Rest | undefined, hasFailed: boolean] {
  const [outcome, setOutcome] = useState<'fetched' | 'failed'>();
  const rest = useSnapshot(
    noChanges,
    () => fetched,
    () => undefined,
  );
  useEffect(() => {
    if (!isNeeded || rest) return;
    import('./later.js').then(
      (module) => {
        fetched = module;
        setOutcome('fetched');
      },
      (error: unknown) => {
        console.error(error);
        setOutcome('failed');
      },
    );
  }, [isNeeded, rest]);
  return [rest, !rest && outcome === 'failed'];
}
