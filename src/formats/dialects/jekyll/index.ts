import { says, type Generator } from '../generator.js'

export const generator: Generator = {
  name: 'Jekyll',
  mark: /^_config\.(ya?ml|toml)$/,
  // Hexo's config has the same name.
  confirm: (folder, mark) => !says(folder, mark, /^source_dir:/m),
  isWeak: true,
  signs: {
    keys: ['permalink', 'parent', 'nav_order'],
    syntax: {
      '{% … %}': /\{%-? *(?:link|highlight|comment|post_url) /,
      '{: … }': /\{: *(?:\.|toc)/,
      '{{ site.… }}': /\{\{ *site\./,
    },
  },
  loadDialect: async () => (await import('./dialect.js')).jekyll,
  loadMoveIn: async () => (await import('./move-in.js')).moveIn,
}
