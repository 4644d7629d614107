/** The characters that each parser has read on this thread. */
export const parsed = { native: 0, remark: 0 }
