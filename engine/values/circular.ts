/** `sqrt(k/m)` is a circular frequency, though nothing in its units says that it counts radians. */
import type { Expression } from "../syntax/ast.ts";
import { visit } from "../syntax/walk.ts";
import { frequency, time } from "../units/dimension.ts";
import type { Unit } from "../units/unit.ts";

function holdsPi(radicand: Expression): boolean {
  let found = false;
  visit(radicand, (node) => (found ||= node.kind === "name" && node.id === "π"));
  return found;
}

/** The unit of a square root. Any factor clears the mark again, since it may be the 1/(2π), as in `0.18*sqrt(g/Δ)`. */
export function markedIfCircular(root: Unit, radicand: Expression): Unit {
  if (root.dimension !== frequency || root.has("cycles")) return root;
  // `sqrt(f_1*f_2)` only combines frequencies, of whichever kind.
  const combines =
    ["sum", "product", "power"].includes(radicand.kind) && root.factors.every(({ named }) => named.dimension === time);
  return combines || holdsPi(radicand) ? root : root.withRole("circular");
}
