import { json, jsonLanguage } from '@codemirror/lang-json';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { basicSetup, EditorView } from 'codemirror';
import { useEffect, useRef, type ReactElement } from 'react';
import { complete } from './complete.js';

interface Props {
  initialText: string;
  diagnostics: Diagnostic[];
  onChange: (text: string) => void;
}

export function Editor({ initialText, diagnostics, onChange }: Props): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);

  useEffect(() => {
    const extensions = [
      basicSetup,
      json(),
      jsonLanguage.data.of({ autocomplete: complete }),
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Schema', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ];
    const editor = (view.current = new EditorView({
      doc: initialText,
      extensions,
      parent: parent.current ?? undefined,
    }));
    return () => editor.destroy();
  }, [initialText, onChange]);

  useEffect(() => {
    const editor = view.current;
    // The text may have moved on since these were found, and the next ones are on their way.
    const inRange = diagnostics.filter(({ to }) => to <= (editor?.state.doc.length ?? 0));
    editor?.dispatch(setDiagnostics(editor.state, inRange));
  }, [diagnostics]);

  return <div ref={parent} />;
}
