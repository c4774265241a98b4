import { splitPointer, valueAt, type Problem, type Span } from '../../core/host.js';
import { spanInString, type Document } from '../input/SourceText.js';

/** Where in a schema's text a problem lies: inside an expression if it has offsets, and otherwise at the name. */
export function locateProblem(
  { source, value, locate }: Document,
  { schemaPath, start, end }: Omit<Problem, 'code'>,
): Span {
  const path = splitPointer(schemaPath.slice(schemaPath.indexOf('#') + 1));
  const [spot] = locate([path]);
  const written = valueAt(value, path);
  if (typeof written === 'string' && start !== undefined && end !== undefined)
    return spanInString(source.text, spot, written, { start, end });
  // For these the name is fine, and the value is what is wrong.
  const isAboutValue = typeof written === 'string' && ['type', '$ref'].includes(path[path.length - 1]);
  return isAboutValue ? spot : (spot.key ?? spot);
}
