import { defineConfig } from 'fanfold'

export default defineConfig({
  // title: 'My docs',
  // The address that the site is published at. The sitemap, the feed and the 404 page need it.
  url: process.env.SITE_URL,
  sources: ['wiki'],
})
