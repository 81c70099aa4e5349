/** Sets pieces out as a Markdown file: runs of statements share a fence, with their descriptions in a column. */
import type { Piece } from "./piece.ts";

export interface PlacedPiece extends Piece {
  /** Its first line in the file, from 1. */
  readonly line: number;
}

const furthestColumn = 56;

/** A solve block is described at its last line, and anything else at its first. */
function describedLine({ lines }: Piece): number {
  return lines[0] === "Given" ? lines.length - 1 : 0;
}

export function laidOut(head: readonly string[], pieces: readonly Piece[]): { text: string; placed: PlacedPiece[] } {
  const lines = [...head];
  const placed: PlacedPiece[] = [];
  for (let at = 0; at < pieces.length;) {
    const first = pieces[at];
    if (!first) break;
    let end = at + 1;
    const sharesFence = (piece: Piece | undefined): boolean =>
      piece?.kind === "calc" && !piece.region.folded === !first.region.folded;
    while (first.kind === "calc" && sharesFence(pieces[end])) end++;
    const run = pieces.slice(at, end);
    const widths = run.flatMap((piece) => (piece.description ? [piece.lines[describedLine(piece)]?.length ?? 0] : []));
    const column = widths.reduce((widest, width) => (width <= furthestColumn ? Math.max(widest, width) : widest), 0);
    lines.push("", ...(first.kind === "calc" ? [first.region.folded ? "```calc hide" : "```calc"] : []));
    for (const piece of run) {
      placed.push({ ...piece, line: lines.length + 1 });
      const { description } = piece;
      for (const [index, line] of piece.lines.entries())
        lines.push(description && index === describedLine(piece) ? `${line.padEnd(column)}  # ${description}` : line);
    }
    if (first.kind === "calc") lines.push("```");
    at = end;
  }
  return { text: `${lines.join("\n")}\n`, placed };
}
