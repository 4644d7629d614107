/** Whether a plugin of TypeDoc may do more than shape the pages, which Fanfold makes itself. */
export const changesApi = (plugin: string): boolean => !/plugin-(?:markdown|frontmatter|remark)$|theme/.test(plugin)
