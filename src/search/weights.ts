/** How much each kind of evidence counts. `npm run bench:questions -- --tuning` shows what a change does. */
export const weights = {
  /** By the kind of a query's word. */
  word: { plain: 1, symbol: 2, name: 1, weak: 0.65, standIn: 1, common: 0.3 },
  /** How much more a common word is worth in a short query, such as "for loop". */
  commonSubject: 3,

  /** The last word is more often what a question is about than the first. */
  lastWord: 1.15,

  title: 1.6,
  /** What is left to a title or heading, from the longest to the shortest. */
  brevity: [0.45, 0.5, 0.75, 1],
  description: 0.8,
  /** The text of one link to the page, and of several. */
  link: 0.9,
  links: 1.5,
  keyword: 2,

  /** The word's frequency in the whole page, and how much a page's length counts against that. */
  page: 1.5,
  length: 0.3,
  heading: 1.6,

  /** The power of the share of the query that one section has, with its page's title. */
  coverage: 0.2,
  /** The share of the query that is in a page's title, or is said about it. */
  labelled: 0.3,

  // For the best few, by their text. These are the logarithms of factors.
  proximity: 0.33,
  /** The share of the query in the title with any one heading. */
  anyHeading: 0.24,
  /** The share of the title that is in the query. */
  wholeTitle: 0.13,
  /** How much of the page's text the query's words are, and how early they come in it. */
  density: 0.55,
  early: 0.58,
  /** How often the page has the word that it has least. */
  rarest: 0.32,
  /** Neighbours in the query follow one another in the text. */
  order: 0.42,
  /** A passing mention is most often in a short section, or one near the end. */
  sectionLength: 0.054,
  lateSection: 0.17,

  // For what those have verbatim, likewise.
  name: 3,
  hyphenatedName: 0.3,
  nameInHeading: 0.4,
  nameRepeated: 0.2,
  /** The share of `name` for a heading that is its last part. */
  lastPartOfName: 0.4,
  /** The power of a name's share of the query. */
  namePower: 3,
  /** What an error's code counts for at least, however long its message is. */
  constant: 0.6,
  /** All of the query's words in a row. */
  phrase: 0.2,
  phraseInHeading: 0.4,
  /** A long stretch of them, as of a pasted message. */
  passage: 2,
  /** How much more another section must have verbatim to be the one that is shown. */
  otherSection: 0.4,

  /** Each doubling of the links to a page. */
  standing: 0.04,
  news: 0.5,
  api: 0.63,
  /** A slot of the very name that was asked for. */
  slotName: 1.5,
}
