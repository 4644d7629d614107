import * as v from 'valibot'
import { templateNames, type TemplateOverride } from '../model/theme.js'
import { callback, file, list, object, oneOf, someOf, textOr, type Check, type ObjectOf } from './checks.js'

const builtInThemes = ['default', 'plain'] as const
export type BuiltInTheme = (typeof builtInThemes)[number]

export const themeConfig: Check<BuiltInTheme | Theme> = textOr(
  oneOf(builtInThemes),
  v.lazy((): Check<Theme> => object(themeKeys)),
)

export const templateOverrides = someOf(templateNames, callback<TemplateOverride>())

const themeKeys = {
  /** The theme that supplies whatever this one does not. Default: 'default'. */
  extends: themeConfig,
  templates: templateOverrides,
  /** Style sheets to use instead of those of the theme that it extends. */
  styles: list(file),
  /** Style sheets to use after those. */
  css: list(file),
  /** Classic scripts to use instead of those of the theme that it extends. */
  scripts: list(file),
}

export interface Theme extends ObjectOf<typeof themeKeys> {}
