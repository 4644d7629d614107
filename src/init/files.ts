export const firstPage = `# Welcome

This page is \`content/index.md\`. Every Markdown file that you add beside it becomes a page.
`
