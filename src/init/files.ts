export const firstPage = `# Welcome

This page is \`content/index.md\`. Every Markdown file that you add beside it becomes a page.
`

export interface Repository {
  branch: string
  /** The project's folder from the top of the repository, with a slash at the end unless it is ''. */
  prefix: string
  /** The output folder. */
  out: string
}

const github = ({
  branch,
  prefix,
  out,
}: Repository): string => `# In the repository's settings, under Pages, set the source to GitHub Actions.
name: Publish the docs

on:
  push:
    branches: [${JSON.stringify(branch)}]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    defaults:
      run:
        working-directory: ${JSON.stringify(prefix || '.')}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # for the dates of pages, and versions at git refs
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/cache@v4
        with:
          path: ${JSON.stringify(`${prefix}.fanfold-cache`)}
          key: fanfold-\${{ github.sha }}
          restore-keys: fanfold-
      - id: pages
        uses: actions/configure-pages@v5
      - run: npm ci
      - run: node_modules/.bin/fanfold build --out ${out}
        env:
          SITE_URL: \${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${JSON.stringify(`${prefix}${out}`)}
      - id: deployment
        uses: actions/deploy-pages@v4
`

const gitlab = ({ prefix, out }: Repository): string => `# Needs GitLab 17.10 or later.
publish-docs:
  image: node:22
  variables:
    GIT_DEPTH: 0 # for the dates of pages, and versions at git refs
  cache:
    key: fanfold
    paths:
      - ${JSON.stringify(`${prefix}.fanfold-cache`)}
  script:${prefix && `\n    - ${JSON.stringify(`cd './${prefix.replaceAll("'", "'\\''")}'`)}`}
    - npm ci
    - SITE_URL="$CI_PAGES_URL" node_modules/.bin/fanfold build --out ${out}
  pages:
    publish: ${JSON.stringify(`${prefix}${out}`)}
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
`

/** Each `path` starts from the top of the repository. */
export const workflows = {
  github: { path: '.github/workflows/docs.yml', text: github },
  gitlab: { path: '.gitlab-ci.yml', text: gitlab },
}
