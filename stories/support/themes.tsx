import { createTheme, ThemeProvider } from '@mui/material';
import AntdForm from '@rjsf/antd';
import CoreForm, { type FormProps } from '@rjsf/core';
import MuiForm from '@rjsf/mui';
import { ConfigProvider } from 'antd';
import bootstrap from 'bootstrap/dist/css/bootstrap.min.css?inline';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import { withConstraints } from 'rjsf-constraints/react';
import antdPolish from './antd.css?inline';
import bootstrapPolish from './bootstrap.css?inline';
import muiPolish from './mui.css?inline';

export interface Theme {
  /** The theme's own `Form`. */
  Plain: ComponentType<FormProps>;
  Form: ReturnType<typeof withConstraints>;
  /** Global, so it is in the page only while its theme is. */
  css: string;
  Provider: (props: { children: ReactNode }) => ReactElement;
}

const themeOf = (Plain: Theme['Plain'], css: string, Provider: Theme['Provider']): Theme => ({
  Plain,
  Form: withConstraints(Plain),
  css,
  Provider,
});

const MUI = createTheme({
  typography: { fontFamily: 'inherit', h5: { fontSize: 18 } },
  components: { MuiTypography: { defaultProps: { variantMapping: { h5: 'h3' } } } },
});
/** The default colours have too little contrast. */
const ANTD = {
  token: {
    colorPrimary: '#0958d9',
    colorError: '#cf1322',
    colorTextDescription: '#595959',
    colorTextPlaceholder: '#6b6b6b',
  },
};

export const THEMES = {
  core: themeOf(CoreForm, bootstrap + bootstrapPolish, ({ children }) => <>{children}</>),
  mui: themeOf(MuiForm, muiPolish, ({ children }) => <ThemeProvider theme={MUI}>{children}</ThemeProvider>),
  antd: themeOf(AntdForm, antdPolish, ({ children }) => <ConfigProvider theme={ANTD}>{children}</ConfigProvider>),
};
