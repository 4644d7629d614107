import { readdirSync } from 'node:fs'
import { says } from '../generator.js'

/** MkDocs' own come first. ProperDocs and Zensical carry it on, with the same settings. */
export const usualNames = ['mkdocs.yml', 'mkdocs.yaml', 'properdocs.yml', 'properdocs.yaml', 'zensical.toml']

/** With those that are given to MkDocs by name, such as `mkdocs-online.yml`. */
export const configName = /^(?:(?:mkdocs|properdocs)(?:[._-][\w.-]+)?\.ya?ml|zensical\.toml)$/

/** The config of the site in a folder. Of several with other names, the one that is published has an address. */
export function configFileIn(folder: string): string | undefined {
  const names = readdirSync(folder)
    .filter((name) => configName.test(name))
    .sort()
  return (
    usualNames.find((name) => names.includes(name)) ??
    names.find((name) => says(folder, name, /^site_url:/m)) ??
    names.find((name) => says(folder, name, /^site_name:/m))
  )
}
