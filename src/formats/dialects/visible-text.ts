import type { FindVisibleText } from '../../compile/reader.js'
import { visibleMarkdown } from '../markdown/visible-text.js'
import { without } from '../visible-text.js'
import type { DialectData } from './model.js'

/** As in `{% hint %}`, `{{< figure >}}`, `{{ site.title }}`, `{: .note }` or `{!a.md!}`. */
const templateTags = /\{%[^]{0,5000}?%\}|\{\{[^]{0,5000}?\}\}|\{[:!][^{}]*\}/g
/** A wiki link; a line such as `/// note`; a block's id. */
const marks = /!?\[\[[^[\]\n]*\]\]|^[ \t]*\/{3}.*|\^[\w-]+$/gm

export const findInDialect: FindVisibleText<DialectData> = (text) => ({
  text: visibleMarkdown(without(text, templateTags, marks)),
})
