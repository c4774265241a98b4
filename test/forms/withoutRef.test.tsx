import { forwardRef } from 'react';
import { describe, vi } from 'vitest';

/* The other form tests once more, each on a `Form` that takes no ref unless the test gives it one. */

vi.mock('rjsf-constraints/react', async (original) => {
  const { withConstraints } = await original();
  const { isRjsf5 } = await import('../support/form.js');
  function withoutRef(Themed) {
    const Usual = withConstraints(Themed);
    const Refless = withConstraints(forwardRef((props, _ref) => <Themed {...props} />));
    // RJSF 5 omits extra data only through the ref.
    return forwardRef((props, ref) =>
      ref || (isRjsf5 && props.omitExtraData) ? <Usual {...props} ref={ref} /> : <Refless {...props} />,
    );
  }
  return { withConstraints: withoutRef };
});

const OTHERS = import.meta.glob([
  './*.test.tsx',
  '!./{withoutRef,serverRendering,cases,validator,lazy,*.property}.test.tsx',
]);

for (const [name, load] of Object.entries(OTHERS)) describe(name, async () => void (await load()));
