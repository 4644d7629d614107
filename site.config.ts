import { defineConfig } from 'fanfold'

export default defineConfig({
  title: 'Fanfold',
  logo: 'content/logo.svg',
  sources: [
    'content',
    {
      path: 'src/index.ts',
      mount: 'reference/api',
      title: 'Library API',
      typedoc: { entryPoints: ['src/index.ts', 'src/formats/fandoc/index.ts'] },
    },
    { path: 'content/examples/confluence', mount: 'examples/confluence', title: 'Confluence' },
    { path: 'content/examples/damaged', mount: 'examples/damaged', title: 'A damaged export' },
    { path: 'content/examples/orchard.yaml', mount: 'examples/orchard', title: 'An HTTP API' },
    {
      mount: 'examples/api',
      title: 'Fantom API',
      versions: [
        { name: '2.0', path: 'content/examples/pod/v2' },
        { name: '1.0', path: 'content/examples/pod/v1' },
      ],
    },
  ],
  navigation: ['getting-started', 'formats', 'guides', 'reference', 'examples'],
})
