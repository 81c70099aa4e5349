/** A plot or a drawing as plain numbers in its axes' units, ready to be laid out. */
export interface Figure {
  readonly kind: "plot" | "draw";
  readonly title: string | undefined;
}
