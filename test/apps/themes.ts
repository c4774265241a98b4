const RJSF = ['core', 'utils', 'validator-ajv8'].map((name) => `@rjsf/${name}@6.11.1`);
const react = (version) => [`react@${version}`, `react-dom@${version}`];

/**
 * Every theme that RJSF publishes for 6. Themes share an app unless their peers clash. A theme's `peers` are those whose
 * version is fixed here, and `setUp` is code that declares what goes `around` its form.
 */
export const THEME_APPS = [
  {
    name: 'React 19',
    packages: [...RJSF, ...react('19.3.1')],
    themes: [
      { name: 'core', version: '6.11.1' },
      { name: 'antd', version: '6.10.1', peers: ['antd@6.7.4'] },
      {
        name: 'chakra-ui',
        version: '6.10.1',
        peers: ['@chakra-ui/react@3.38.0'],
        setUp: `import { ChakraProvider, defaultSystem } from '@chakra-ui/react';
          const around = (form) => <ChakraProvider value={defaultSystem}>{form}</ChakraProvider>;`,
      },
      { name: 'daisyui', version: '6.10.1', peers: ['daisyui@5.8.3'] },
      {
        name: 'mantine',
        version: '6.8.0',
        peers: ['core', 'dates', 'hooks'].map((name) => `@mantine/${name}@9.9.1`),
        setUp: `import { MantineProvider } from '@mantine/core';
          const around = (form) => <MantineProvider>{form}</MantineProvider>;`,
      },
      { name: 'mui', version: '6.10.1', peers: ['@mui/material@9.6.0', '@mui/icons-material@9.6.0'] },
      { name: 'primereact', version: '6.10.0', peers: ['primereact@10.9.9'] },
      { name: 'react-bootstrap', version: '6.10.1', peers: ['react-bootstrap@2.10.10'] },
      { name: 'shadcn', version: '6.11.1' },
    ],
  },
  {
    name: 'React 18',
    packages: [...RJSF, ...react('18.3.1')],
    // In this theme, RJSF's own `focusOnFirstError` throws.
    themes: [{ name: 'semantic-ui', version: '6.10.0', peers: ['semantic-ui-react@2.1.5'], canFocus: false }],
  },
  {
    // The theme needs React 18, and a peer of its peer `react-migration-v0-v9` allows only 17.
    name: 'React 18, without peers',
    packages: [...RJSF, ...react('18.3.1'), '--legacy-peer-deps'],
    themes: [
      {
        name: 'fluentui-rc',
        version: '6.10.0',
        peers: ['components@9.75.3', 'icons@2.0.347', 'migration-v0-v9@9.6.36'].map(
          (name) => `@fluentui/react-${name}`,
        ),
        setUp: `import { FluentProvider, webLightTheme } from '@fluentui/react-components';
          const around = (form) => <FluentProvider theme={webLightTheme}>{form}</FluentProvider>;`,
      },
    ],
  },
];
