/** Nelder and Mead's simplex search, which needs no slopes and so can follow a kink. */
import { largest, plus, zeros } from "./linear.ts";
import { fixedRandom } from "./restarts.ts";
import type { Vector } from "./system.ts";

interface Vertex {
  readonly x: Vector;
  readonly value: number;
}

/** A simplex can collapse on a ridge, so it is opened again, turned at random, until several tries gain nothing. */
export function simplexSearch(
  cost: (x: Vector) => number,
  start: Vector,
  scales: Vector,
  tired: () => boolean,
): Vector {
  const random = fixedRandom();
  const vertex = (x: Vector): Vertex => ({ x, value: cost(x) });
  let best = vertex(start);
  for (let round = 0, idle = 0; round < 60 && idle < (start.length > 1 ? 5 : 2) && !tired(); round++) {
    const size = [0.1, 1e-3, 1e-5, 1e-7][round % 4]!;
    const others = start.map(() =>
      vertex(best.x.map((value, index) => value + size * scales[index]! * (2 * random() - 1))),
    );
    const end = collapse([best, ...others], vertex, scales);
    idle = end.value < best.value - 1e-12 * Math.abs(best.value) ? 0 : idle + 1;
    best = end;
  }
  return best.x;
}

function collapse(vertices: Vertex[], vertex: (x: Vector) => Vertex, scales: Vector): Vertex {
  const count = scales.length;
  // Gao and Han's (2012) coefficients, which hold up in more dimensions.
  const size = Math.max(count, 2);
  const [expansion, contraction, shrinkage] = [1 + 2 / size, 0.75 - 0.5 / size, 1 - 1 / size];
  for (let turn = 0; ; turn++) {
    vertices.sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0));
    const [best, worst] = [vertices[0]!, vertices[count]!];
    const spread = largest(worst.x.map((value, index) => (value - best.x[index]!) / scales[index]!));
    if (spread < 1e-14 || turn > 300 * count) return best;
    const centre = vertices.slice(0, count).reduce((total, { x }) => plus(total, 1 / count, x), zeros(count));
    const towards = (share: number): Vertex => vertex(plus(centre, share, plus(centre, -1, worst.x)));
    let next = towards(1);
    if (next.value < best.value) {
      const further = towards(expansion);
      if (further.value < next.value) next = further;
    } else if (!(next.value < vertices[count - 1]!.value)) {
      const limit = Math.min(next.value, worst.value);
      next = towards(next.value < worst.value ? contraction : -contraction);
      if (!(next.value < limit)) {
        vertices = vertices.map((old) =>
          old === best ? old : vertex(plus(best.x, shrinkage, plus(old.x, -1, best.x))),
        );
        continue;
      }
    }
    vertices[count] = next;
  }
}
