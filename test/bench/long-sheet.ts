/** A long sheet: one bay after another, each of ten equations that all follow from its span. */
export function longSheet(equations: number): string {
  const bay = (n: number): string[] => [
    `L_${n} := ${(12 + n / 100).toFixed(2)} ft`,
    `w_${n} := 1.2*(20 psf) * L_${n}/2 + 1.6*(50 psf) * L_${n}/2 -> klf`,
    `M_${n} := w_${n}*L_${n}^2/8 -> kip*ft`,
    `V_${n} := w_${n}*L_${n}/2 -> kip`,
    `S_${n} := M_${n}/(0.9*(50 ksi)) -> in^3`,
    `d_${n} := sqrt(6*S_${n}/(2 in)) -> in`,
    `I_${n} := S_${n}*d_${n}/2 -> in^4`,
    `Δ_${n} := 5*w_${n}*L_${n}^4/(384*(29000 ksi)*I_${n}) -> in`,
    `τ_${n} := 3*V_${n}/(4 in * d_${n}) -> psi`,
    `r_${n} := Δ_${n}/L_${n} + τ_${n}/(30 ksi)`,
  ];
  const bays = Array.from(
    { length: equations / 10 },
    (_, n) => `Bay ${n + 1}.\n\n\`\`\`calc\n${bay(n + 1).join("\n")}\n\`\`\`\n`,
  );
  return `---\ntitle: Bays\nunits: US\n---\n\n${bays.join("\n")}`;
}
