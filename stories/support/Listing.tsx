import type { CSSProperties, ReactElement } from 'react';
import type { Line } from './jsonLines.js';

/** Lines of code that wrap under their own indentation, with the rules picked out. */
export function Listing({ lines }: { lines: Line[] }): ReactElement {
  return (
    <pre>
      {lines.map(({ depth, text, isRule }, at) => {
        const Tag = isRule ? 'mark' : 'span';
        return (
          <Tag key={at} style={{ '--depth': depth } as CSSProperties}>
            {text || ' '}
          </Tag>
        );
      })}
    </pre>
  );
}
