import type { Logo } from './look-config.js'

/** In its long form. It stands apart from the config's checks, which a build with no config need not load. */
export const logoOf = (logo: string | Logo | undefined): Logo | undefined =>
  typeof logo === 'string' ? { src: logo } : logo
