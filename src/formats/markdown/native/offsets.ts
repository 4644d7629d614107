import type { Nodes } from 'mdast'

export const startOf = ({ position }: Nodes): number => position?.start.offset ?? 0
export const endOf = ({ position }: Nodes): number => position?.end.offset ?? 0
