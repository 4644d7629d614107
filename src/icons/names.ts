import { firstDefined, lookUp } from '../util/collections.js'
import { iconIn, type FoundIcon } from './sets.js'

const fontAwesome = ['fa7-solid', 'fa7-brands', 'fa7-regular']

/** The sets that a name's start stands for. A longer start comes before one that it begins with. */
const setsByPrefix: Record<string, string[]> = {
  'lucide-': ['lucide'],
  'material-': ['mdi'],
  'mdi-': ['mdi'],
  'octicons-': ['octicon'],
  'octicon-': ['octicon'],
  'simple-icons-': ['simple-icons'],
  'simple-': ['simple-icons', 'fa7-brands'],
  'fontawesome-solid-': fontAwesome,
  'fontawesome-brands-': ['fa7-brands', 'simple-icons'],
  'fontawesome-regular-': ['fa7-regular', 'fa7-solid'],
  'fa-': fontAwesome,
}
const anySet = ['lucide', 'simple-icons', ...fontAwesome, 'mdi']

/** Lucide's or a brand's name for those of Starlight and Heroicons that no set has, or that mean another thing there. */
const otherNames: Record<string, string> = {
  'academic-cap': 'graduation-cap',
  'add-document': 'file-plus',
  adjustments: 'sliders-horizontal',
  analytics: 'chart-line',
  'approve-check': 'check',
  'approve-check-circle': 'circle-check',
  azuredevops: 'material-microsoft-azure-devops',
  bars: 'menu',
  chat: 'message-circle',
  chip: 'cpu',
  chrome: 'googlechrome',
  close: 'x',
  'code-branch': 'git-branch',
  collection: 'layers',
  'color-swatch': 'swatch-book',
  comment: 'message-circle',
  'comment-alt': 'message-square',
  desktop: 'monitor',
  document: 'file-text',
  'document-duplicate': 'files',
  'document-text': 'file-text',
  'down-arrow': 'arrow-down',
  'down-caret': 'chevron-down',
  email: 'mail',
  error: 'circle-alert',
  external: 'external-link',
  'forward-slash': 'slash',
  github: 'simple-github',
  gitlab: 'simple-gitlab',
  information: 'info',
  'information-circle': 'info',
  'left-arrow': 'arrow-left',
  'left-caret': 'chevron-left',
  'light-bulb': 'lightbulb',
  'lightning-bolt': 'zap',
  'link-alt': 'link-2',
  'list-format': 'list',
  magnifier: 'search',
  memo: 'notebook-pen',
  microsoftteams: 'material-microsoft-teams',
  'mobile-android': 'smartphone',
  node: 'nodedotjs',
  notes: 'notebook-text',
  'open-book': 'book-open',
  padlock: 'lock',
  photograph: 'image',
  'question-circle': 'circle-question-mark',
  random: 'shuffle',
  'right-arrow': 'arrow-right',
  'right-caret': 'chevron-right',
  setting: 'settings',
  solidjs: 'simple-solid',
  starlight: 'sparkle',
  template: 'layout-template',
  translate: 'languages',
  'up-arrow': 'arrow-up',
  'up-caret': 'chevron-up',
  vscode: 'material-microsoft-visual-studio-code',
  vue: 'vuedotjs',
  warning: 'triangle-alert',
  window: 'app-window',
  'x.com': 'simple-x',
  zed: 'zedindustries',
}

/** Font Awesome's classes that choose a style or a size, as in `fa-solid` and `fa-2x`. */
const styleClass = /^fa(?:[bsr]|-(?:solid|regular|brands|light|fw|lg|sm|xs|xl|spin|\d+x))?$/

/** `written` may be `rocket`, `material-rocket`, `mdi:rocket`, `material/rocket` or `fa-solid fa-rocket`. */
export function findIcon(written: string): FoundIcon | undefined {
  const words = written.toLowerCase().split(/\s+/)
  const plain = (words.find((word) => word.startsWith('fa-') && !styleClass.test(word)) ?? words[0] ?? '').replace(
    /[:/]/g,
    '-',
  )
  // Starlight's icons of file types.
  if (plain.startsWith('seti-'))
    return (
      iconIn('simple-icons', plain.slice('seti-'.length)) ??
      iconIn('lucide', plain === 'seti-folder' ? 'folder' : 'file')
    )
  const name = lookUp(otherNames, plain) ?? plain
  const [prefix, sets] = Object.entries(setsByPrefix).find(([start]) => name.startsWith(start)) ?? ['', anySet]
  return firstDefined(sets, (set) => iconIn(set, name.slice(prefix.length)))
}

const iconsByService: Record<string, string> = {
  bitbucket: 'simple-bitbucket',
  bluesky: 'simple-bluesky',
  codeberg: 'simple-codeberg',
  discord: 'simple-discord',
  facebook: 'simple-facebook',
  github: 'simple-github',
  gitlab: 'simple-gitlab',
  linkedin: 'fa-linkedin',
  mastodon: 'simple-mastodon',
  npm: 'simple-npm',
  pypi: 'simple-pypi',
  reddit: 'simple-reddit',
  rss: 'lucide-rss',
  slack: 'fa-slack',
  telegram: 'simple-telegram',
  twitter: 'simple-x',
  x: 'simple-x',
  youtube: 'simple-youtube',
}

/** The icon of a link that is called by its service, or is a repository's. "Changelog" would say less as GitHub's icon. */
export function iconNameOfLink(label: string, url: string): string | undefined {
  if (!URL.canParse(url)) return undefined
  const { hostname, pathname } = new URL(url)
  const name = label.toLowerCase().replace(/ repo(?:sitory)?$/, '')
  const isRepository = name === 'repository' || pathname.toLowerCase() === `/${name}`
  return lookUp(iconsByService, name) ?? (isRepository ? lookUp(iconsByService, hostname.split('.').at(-2)) : undefined)
}
