import type { ReactElement, ReactNode } from 'react';

export function Pane({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <section className="pane" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
