import type { PhrasingContent, RootContent } from 'mdast'
import type { ReadContext } from '../../../compile/reader.js'
import type { Page } from '../../../model/page.js'
import type { Strings } from '../../../model/strings.js'
import { box, element, text, textLink } from '../../../tree/builders.js'
import { levelHeadings } from '../../../tree/headings.js'
import { joinPath } from '../../../util/paths.js'
import { corePods } from '../api/core-pods.js'
import type { Pod } from '../api/facts.js'
import type { FantomDocument, Role } from '../document.js'
import { readChapter } from '../prose.js'
import { ask } from './nodes.js'

type Context = ReadContext<FantomDocument>

const code = (value: string): PhrasingContent => ({ type: 'inlineCode', value })

function dependency(depend: string, index: number): PhrasingContent[] {
  const [name = ''] = depend.split(' ')
  const pod: PhrasingContent = {
    type: 'link',
    url: '',
    data: { reference: { kind: 'type', name: `${name}::index` } },
    children: [text(name)],
  }
  return [text(index > 0 ? ', ' : ''), pod, text(depend.slice(name.length))]
}

function factsOf(
  { name, version, depends, meta }: Pod,
  isManual: boolean,
  strings: Strings,
  repository?: string,
): RootContent[] {
  const labelled = (label: string | undefined, url: string | undefined): PhrasingContent[] => {
    if (url !== undefined && /^https?:\/\//.test(url)) return [textLink(url, label ?? url)]
    return label === undefined ? [] : [text(label)]
  }
  const install = `fanr install ${repository === undefined ? '' : `-r ${repository} `}${name}`
  const series = version?.split('.').slice(0, 2).join('.') ?? '1.0'
  const rows: [string, PhrasingContent[]][] = [
    [strings.version, version === undefined ? [] : [text(version)]],
    [strings.dependsOn, depends.flatMap(dependency)],
    [strings.install, isManual || corePods.has(name) ? [] : [code(install)]],
    ['build.fan', isManual || name === 'sys' ? [] : [code(`depends = ["sys 1.0", "${name} ${series}"]`)]],
    [strings.project, labelled(meta['proj.name'], meta['proj.uri'])],
    [strings.repository, labelled(undefined, meta['vcs.uri'])],
    [strings.licence, labelled(meta['license.name'], undefined)],
  ]
  const entries = rows.flatMap(([term, value]) =>
    value.length > 0 ? [element('dt', {}, [text(term)]), element('dd', {}, value)] : [],
  )
  return entries.length > 0 ? [box('dl', 'facts unsearched', entries)] : []
}

/** The pod's own page, with its guide if the file is one. */
export function podPage(
  context: Context,
  { about, hasGuide, isManual, repository }: Extract<Role, { kind: 'home' }>,
): Page {
  const { data, strings } = context
  const route = joinPath(data.home, 'index')
  const guide = hasGuide ? readChapter(context, route) : undefined
  if (guide) levelHeadings(guide.tree, 2)
  const children: RootContent[] = [
    ...(about.summary === undefined ? [] : [box('p', 'lead', [text(about.summary)])]),
    ...factsOf(about, isManual, strings, repository),
    ask('members'),
    ...(guide?.tree.children ?? []),
  ]
  const displayName = about.meta['pod.dis']
  const title = displayName === undefined || displayName === about.name ? about.name : `${displayName} (${about.name})`
  const symbols = isManual ? undefined : [{ name: about.name, role: 'fan:pod' }]
  const meta = { route, title, description: about.summary, pod: about.name, symbols, position: { label: about.name } }
  return { meta, frontMatter: guide?.frontMatter, tree: { type: 'root', children } }
}
