/** `longhand run` on the drilled-shaft sheet, as a whole process, beside a Node that does nothing. */
import { cli, fdot, node, race, requireSame, within, type Row } from "./measure.ts";

export async function run(): Promise<Row[]> {
  const { values } = JSON.parse(node(cli, "run", fdot, "--json"));
  requireSame("the published depth", values.L_embedded.value, 9);
  const [ours, peer] = await race(21, [() => node(cli, "run", fdot), () => node("-e", "0")]);
  return [within("`run`, drilled shaft; peer `node -e 0`", ours, peer, 4)];
}
