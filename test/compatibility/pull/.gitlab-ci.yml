# Needs GitLab 17.10 or later.
# Add a pipeline schedule, and the masked variables CONFLUENCE_TOKEN and, for Cloud, CONFLUENCE_USER.
publish-docs:
  image: node:22
  variables:
    GIT_DEPTH: 0 # for the dates of pages, and versions at git refs
  cache:
    key: fanfold
    paths:
      - ".fanfold-cache"
      - "wiki"
  script:
    - "npm ci"
    - "node_modules/.bin/fanfold pull 'https://wiki.example/wiki/spaces/JAM/overview' --out 'wiki'"
    - "node_modules/.bin/fanfold check"
    - "SITE_URL=\"$CI_PAGES_URL\" node_modules/.bin/fanfold build --out site"
  pages:
    publish: "site"
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
