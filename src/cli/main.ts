import { dirname } from 'node:path'
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { UsageError } from '../model/diagnostic.js'
import { FullDisk, messageOf, namingFullDisk, systemCodeOf } from '../util/errors.js'
import { cleanUpOnSignals } from '../util/interruption.js'
import { packageVersion } from '../util/package.js'
import type { DiffFlags } from './diff.js'
import type { InitFlags } from './init.js'
import type { InventoriesFlags } from './inventories.js'
import type { McpFlags } from './mcp.js'
import type { PullFlags } from './pull.js'
import type { SearchFlags } from './search.js'
import { printFailure } from './terminal.js'

const wholeNumber =
  (least: number, most = 1_000_000) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`)
  }

const program = new Command('fanfold')
  .description('Builds one searchable static site from Markdown, Fantom API docs and Confluence exports.')
  .version(packageVersion())
  .showSuggestionAfterError()
  .exitOverride()

function readingCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[input]', 'a folder, a zip, a pod or a single file (default: the sources in site.config.ts)')
    .option('-c, --config <file>', 'the config file (default: site.config.ts, if there is no input)')
    .option('--all', 'show every diagnostic, with no repeats grouped')
}

function compilingCommand(name: string, description: string): Command {
  return readingCommand(name, description)
    .option('--no-cache', 'neither read nor write the cache')
    .option('--cache-dir <dir>', 'where the cache is kept (default: .fanfold-cache)')
    .option(
      '-j, --jobs <number>',
      'the most threads to compile on (default: one for each core, up to 8)',
      wholeNumber(1, 256),
    )
    .option('--baseline <file>', 'the accepted warnings (default: fanfold-baseline.json, if it exists)')
}

function buildingCommand(name: string, description: string): Command {
  return compilingCommand(name, description)
    .option('--strict', 'fail on warnings too')
    .option('--report <file>', 'write the pages and diagnostics as JSON')
    .option('--profile', 'print the time by stage, and the slowest pages')
}

/** A command's code is loaded only when it is run. */
const withInput =
  <Flags>(load: () => Promise<(flags: Flags) => Promise<void>>) =>
  async (input: string | undefined, flags: Flags): Promise<void> =>
    (await load())({ ...flags, input })

program
  .command('init')
  .description("write a site.config.ts for what is in this folder, another generator's site included")
  .option('--from <path>', "the other generator's config or its folder, where there are several")
  .addOption(
    new Option('--ci <service>', 'also write a workflow that publishes to its Pages').choices(['github', 'gitlab']),
  )
  .option('--pull <url>', 'build from a mirror of this Confluence, which the workflow pulls on a schedule')
  .option('--starters', "write a template in macros/ for each of the site's own tags")
  .action(async (flags: InitFlags) => (await import('./init.js')).initCommand(flags))

buildingCommand('build', 'build the site')
  .option('-o, --out <dir>', 'the output folder (default: site)')
  .option('--keep-going', 'write the pages that could be read even if the build fails')
  .action(withInput(async () => (await import('./build.js')).buildCommand))

buildingCommand('check', 'report what a build would, and write no site')
  .option('--keep-going', 'accepted as for build; a check always goes on to the end')
  .option('--translations', 'also list the translations that are missing, or older in git than their original')
  .option('--update-baseline', 'accept the warnings that there are now')
  .action(withInput(async () => (await import('./build.js')).checkCommand))

compilingCommand('serve', 'preview the site, and follow every change')
  .option('-p, --port <number>', 'the first port to try', wholeNumber(0, 65_535), 4000)
  .option('--host <address>', 'the address to listen on', '127.0.0.1')
  .action(withInput(async () => (await import('./serve.js')).serveCommand))

buildingCommand('publish', 'build the site, and push it to a git branch or copy it to a folder')
  .option('--branch <name>', 'the branch', 'gh-pages')
  .option('--remote <name>', 'the name or address of the repository', 'origin')
  .option('-m, --message <text>', "the commit's message", 'Publish the site')
  .addOption(new Option('--to <dir>', 'a folder, instead of a branch').conflicts(['branch', 'remote', 'message']))
  .option('--dry-run', 'list what would change, and change nothing')
  .option('--keep-going', 'publish the pages that could be read even if the build fails')
  .option(
    '--allow-removals',
    'publish even if more than a fifth of the published pages would vanish, or the sitemap would',
  )
  .action(withInput(async () => (await import('./publish.js')).publishCommand))

program
  .command('pull')
  .description('mirror a live Confluence; CONFLUENCE_TOKEN and CONFLUENCE_USER hold the credentials')
  .argument('<url>', 'a space, or a page with all that is under it, as copied from the browser')
  .requiredOption('-o, --out <dir>', 'the mirror')
  .option('--include-restricted', 'fetch restricted pages too')
  .option('--allow-removals', 'go on even if more than a fifth of the pages would vanish')
  .option('--concurrency <number>', 'the most requests at once', wholeNumber(1, 16), 4)
  .option('--timeout <seconds>', 'how long the wiki may be silent', wholeNumber(1, 3600), 60)
  .action(async (url: string, flags: PullFlags) => (await import('./pull.js')).pullCommand(url, flags))

program
  .command('inventories')
  .description("fetch the other sites' objects.inv that the config names, so that pages can link to their symbols")
  .option('-c, --config <file>', 'the config (default: site.config.ts)')
  .option('--timeout <seconds>', 'how long each may take', wholeNumber(1, 3600), 60)
  .action(async (flags: InventoriesFlags) => (await import('./inventories.js')).inventoriesCommand(flags))

program
  .command('search')
  .description('search a built site')
  .argument('<query...>', 'words, a "phrase" or a symbol')
  .option('--site <dir>', 'the built site', 'site')
  .addOption(new Option('--only <kind>', 'one kind of page').choices(['guides', 'api']))
  .option('--lang <code>', 'the language to search in (default: the first)')
  .option('--limit <number>', 'the most results', wholeNumber(1), 10)
  .option('--json', 'print JSON')
  .action(async (query: string[], flags: SearchFlags) => (await import('./search.js')).searchCommand(query, flags))

program
  .command('mcp')
  .description('let an assistant search and read a built site, by the Model Context Protocol')
  .option('--site <dir>', 'the built site', 'site')
  .action(async (flags: McpFlags) => (await import('./mcp.js')).mcpCommand(flags))

readingCommand('convert', 'write Confluence or fandoc pages as Markdown')
  .requiredOption('-o, --out <dir>', 'the folder for the Markdown')
  .option('--force', 'overwrite files that are there')
  .option('--keep-going', 'convert the pages that can be read even if others cannot')
  .action(withInput(async () => (await import('./convert.js')).convertCommand))

program
  .command('diff')
  .description('list the changes between two versions of an API')
  .argument('<old>', 'a folder, a file, or REF or REF:PATH in this git repository')
  .argument('<new>', 'likewise')
  .option('--fail-on-breaking', 'exit with 1 if a change can break code that uses the API')
  .option('--project [dir]', 'list the pages of this project that mention each breaking change')
  .option('--json', 'print JSON')
  .action(async (older: string, newer: string, flags: DiffFlags) =>
    (await import('./diff.js')).diffCommand(older, newer, flags),
  )

export async function start(): Promise<void> {
  // For the preview, Ctrl-C is the usual way to end.
  program.hook('preAction', (_, command) => {
    if (command.name() !== 'serve') cleanUpOnSignals()
  })
  try {
    await program.parseAsync()
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2
    else if (error instanceof UsageError) {
      printFailure(error.message, error.hint)
      process.exitCode = 2
    } else if (systemCodeOf(error) === undefined) throw error
    else {
      const named = namingFullDisk(error, dirname((error as NodeJS.ErrnoException).path ?? '.'))
      printFailure(messageOf(named), named instanceof FullDisk ? 'make room there, and run this again' : undefined)
      process.exitCode = 1
    }
  }
}
