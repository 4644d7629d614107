/** The characters of Markdown that this thread has parsed, and how many of them remark had to read. */
export const parsed = { all: 0, remark: 0 }
