import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type * as TypeDoc from 'typedoc'
import { isJson, isTypeScript } from '../document.js'
import type { Answer, Request } from './messages.js'

type Library = typeof TypeDoc
type SetValue = (this: TypeDoc.Options, name: string, value: unknown, folder?: string) => void

/** Holds for the options of each package of a monorepo too, which TypeDoc reads by itself. */
function passOverPlugins({ Options }: Library, { plugins }: Answer): void {
  const prototype = Options.prototype as { setValue: SetValue }
  const { setValue } = prototype
  prototype.setValue = function (name, value, folder) {
    if (name === 'plugin') plugins.push(...[value].flat().map(String))
    // An option that is not declared is a plugin's. `emit` can have the compiler write files.
    else if (name !== 'emit' && this.getDeclaration(name)) setValue.call(this, name, value, folder)
  }
}

/** A build runs no code of its sources, so this reads options only from JSON, whatever `extends` names. */
function readerOfData({ TypeDocReader }: Library, { scripts }: Answer): TypeDoc.OptionsReader {
  const reader = new TypeDocReader()
  const inner = reader as unknown as { readFile: (file: string, ...rest: unknown[]) => unknown }
  const readFile = inner.readFile.bind(reader)
  inner.readFile = (file, ...rest) => (isJson(file) ? readFile(file, ...rest) : scripts.push(file))
  return reader
}

/** Stands between the project's options and the tsconfig, so that it has the last word on which tsconfig that is. */
function chooserOfTsconfig({ tsconfig, nearestTsconfig }: Request): TypeDoc.OptionsReader {
  return {
    name: 'fanfold',
    order: 199,
    supportsPackages: false,
    read(options) {
      const chosen = tsconfig ?? (options.isSet('tsconfig') ? undefined : nearestTsconfig)
      if (chosen !== undefined) options.setValue('tsconfig', chosen)
    },
  }
}

/** An entry file may be one that the tsconfig leaves out, such as a built `.d.ts`, or there may be no tsconfig. */
function addToProgram(files: string[], { options, logger }: TypeDoc.Application): void {
  if (options.getProjectReferences().length > 0) return
  const all = new Set([...options.getFileNames(), ...files.map((file) => resolve(file))])
  options.setCompilerOptions([...all], options.getCompilerOptions(logger), undefined)
}

/** TypeDoc with the project's options, and without its plugins. */
export async function startTypedoc(typedoc: Library, request: Request, answer: Answer): Promise<TypeDoc.Application> {
  const { entryPoints } = request
  const files = entryPoints?.filter((file) => isTypeScript(file) && existsSync(file)) ?? []
  passOverPlugins(typedoc, answer)
  const app = await typedoc.Application.bootstrap(
    {
      ...(entryPoints && { entryPoints }),
      ...(files.length === entryPoints?.length && { entryPointStrategy: 'resolve' }),
      skipErrorChecking: true,
      logLevel: 'Warn',
    },
    [
      readerOfData(typedoc, answer),
      new typedoc.PackageJsonReader(),
      chooserOfTsconfig(request),
      new typedoc.TSConfigReader(),
    ],
  )
  const { options } = app
  // Older versions lack both options. Without the first, `@throws {RangeError}` loses its type.
  if (options.getDeclaration('preservedTypeAnnotationTags') && !options.isSet('preservedTypeAnnotationTags'))
    options.setValue('preservedTypeAnnotationTags', ['@throws'])
  if (options.getDeclaration('packageOptions'))
    options.setValue('packageOptions', { ...options.getValue('packageOptions'), skipErrorChecking: true })
  addToProgram(files, app)
  return app
}
