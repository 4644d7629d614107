# In the repository's settings, under Pages, set the source to GitHub Actions.
# Under Secrets, add CONFLUENCE_TOKEN, and for Cloud CONFLUENCE_USER.
name: Publish the docs

on:
  push:
    branches: ["main"]
  schedule:
    - cron: '17 * * * *'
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
      url: ${{ steps.deployment.outputs.page_url }}
    defaults:
      run:
        working-directory: "."
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # for the dates of pages, and versions at git refs
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          package-manager-cache: false
      - uses: actions/cache@v4
        with:
          path: ".fanfold-cache\nwiki"
          key: fanfold-${{ github.run_id }}
          restore-keys: fanfold-
      - id: pages
        uses: actions/configure-pages@v5
      - run: "npm ci"
      - run: "node_modules/.bin/fanfold pull 'https://wiki.example/wiki/spaces/JAM/overview' --out 'wiki'"
        env:
          CONFLUENCE_TOKEN: ${{ secrets.CONFLUENCE_TOKEN }}
          CONFLUENCE_USER: ${{ secrets.CONFLUENCE_USER }}
      - run: node_modules/.bin/fanfold check
      - run: node_modules/.bin/fanfold build --out site
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: "site"
          include-hidden-files: true # for .well-known
      - id: deployment
        uses: actions/deploy-pages@v4
