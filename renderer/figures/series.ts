/** Paints curves and sets of points, and gives each its name and its look for a legend. */
import type { Curve, Figure, Marker, Point, Points, Words } from "../../engine/figures/figure.ts";
import { ink, type Canvas, type Stroke } from "./canvas.ts";
import { colourOf, curveStrokes, markerOf, paintMarkers } from "./pens.ts";

export interface Styled {
  readonly series: Curve | Points;
  readonly name: Words;
  readonly stroke: Stroke;
  readonly marker: Marker | undefined;
}

export function nameOf(series: Curve | Points): Words {
  return series.label.length > 0 ? series.label : series.formula;
}

export function styledSeries({ marks }: Figure): Styled[] {
  const curves = marks.filter((mark) => mark.kind === "curve");
  const sets = marks.filter((mark) => mark.kind === "points");
  const strokes = curveStrokes(curves.map(({ pen }) => pen));
  return marks.flatMap((series): Styled[] => {
    if (series.kind === "curve")
      return [{ series, name: nameOf(series), stroke: strokes[curves.indexOf(series)] ?? {}, marker: undefined }];
    if (series.kind !== "points") return [];
    const turn = sets.indexOf(series);
    const colour = curves.length > 0 ? ink : colourOf(turn);
    return [{ series, name: nameOf(series), stroke: { colour }, marker: series.marker ?? markerOf(turn) }];
  });
}

/** Drops the points that lie within a tenth of a pixel of the line through their neighbours (Douglas and Peucker). */
export function simplified(line: readonly Point[]): Point[] {
  const kept = line.map((_, index) => index === 0 || index === line.length - 1);
  const pending: [number, number][] = [[0, line.length - 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [first, last] = next;
    const [a, b] = [line[first], line[last]];
    if (!a || !b) continue;
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    let [farthest, most] = [-1, 0.1];
    for (let index = first + 1; index < last; index++) {
      const [x, y] = line[index] ?? a;
      const share = Math.max(0, Math.min(1, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1)));
      const off = Math.hypot(a[0] + share * dx - x, a[1] + share * dy - y);
      if (off > most) [farthest, most] = [index, off];
    }
    if (farthest < 0) continue;
    // A long zigzag would split one point at a time; halving keeps the work to n log n.
    const split = last - first > 1000 ? (first + last) >> 1 : farthest;
    kept[split] = true;
    pending.push([first, split], [split, last]);
  }
  return line.filter((_, index) => kept[index]);
}

/** `baseline` is the y, in SI, to which a shaded curve is filled. Returns the lines as painted. */
export function paintCurve(
  canvas: Canvas,
  curve: Curve,
  stroke: Stroke,
  project: (point: Point) => Point,
  baseline: number,
): Point[][] {
  const lines = curve.pieces.map((piece) => simplified(piece.map(project)));
  if (curve.shade) {
    const areas = curve.pieces.flatMap((piece, index) => {
      const [first, last] = [piece[0], piece.at(-1)];
      return first && last
        ? [[project([first[0], baseline]), ...(lines[index] ?? []), project([last[0], baseline])]]
        : [];
    });
    canvas.path(areas, { width: 0, fill: stroke.colour ?? ink, opacity: 0.17 }, true);
  }
  canvas.path(
    lines.filter((line) => line.length > 1),
    stroke,
  );
  paintMarkers(canvas, "dot", lines.filter((line) => line.length === 1).flat(), stroke.colour ?? ink);
  return lines;
}
