import { wordSet } from '../../util/collections.js'

const ofProse = wordSet('md mdx markdown mdown mkd html htm svg txt text inc liquid j2 jinja jinja2 tmpl tpl')

/** Whether a file with this extension is shown as code where a page includes it. As code, markup would show its private parts. */
export const isCode = (extension: string): boolean => /^\w+$/.test(extension) && !ofProse.has(extension)
