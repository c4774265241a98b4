import { createContext, useContext, useMemo, type ReactElement, type ReactNode } from 'react';
import type { Options } from 'rjsf-constraints';
import { de, es, fr } from 'rjsf-constraints/locales';
import './stage.css';
import { THEMES, type Theme } from './themes.js';

const CATALOGUES = { en: undefined, de, es, fr };

interface Toolbar extends Theme {
  language: Pick<Options, 'locale' | 'messages'>;
}

interface Props {
  theme: keyof typeof THEMES;
  locale: keyof typeof CATALOGUES;
  children: ReactNode;
}

const ToolbarContext = createContext<Toolbar>({ ...THEMES.core, language: {} });

/** The theme and the language that the toolbar has chosen. */
export const useToolbar = (): Toolbar => useContext(ToolbarContext);

export function Stage({ theme, locale, children }: Props): ReactElement {
  const toolbar = useMemo(
    () => ({ ...THEMES[theme], language: { locale, messages: CATALOGUES[locale] } }),
    [theme, locale],
  );
  return (
    <ToolbarContext.Provider value={toolbar}>
      <style>{toolbar.css}</style>
      <toolbar.Provider>
        <main className="stage">{children}</main>
      </toolbar.Provider>
    </ToolbarContext.Provider>
  );
}
