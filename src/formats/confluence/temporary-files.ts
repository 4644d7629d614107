/** As in draw.io's `~Plan.drawio.tmp` and `~drawio~ann~Plan.tmp`, Office's `~$plan.docx` and LibreOffice's `.~lock.plan.odt#`. */
const temporaryName = /^~.*\.tmp$|^~drawio~|^~\$|^\.~lock\./i

/** Whether an editor attached the file while someone worked. It holds what was never saved, and often who wrote it. */
export const isTemporary = (name: string): boolean => temporaryName.test(name)
