/** The physical constants that Mathcad and SMath have built in. */

/** A value, a unit of ours and what it is. Values are CODATA's of 2018. */
export const physicalConstants: ReadonlyMap<string, readonly [number, string, string]> = new Map(
  Object.entries({
    g: [9.80665, "m/s^2", "standard gravity"],
    c: [299792458, "m/s", "speed of light"],
    h: [6.62607015e-34, "J*s", "Planck constant"],
    ℏ: [1.054571817e-34, "J*s", "reduced Planck constant"],
    k: [1.380649e-23, "J/K", "Boltzmann constant"],
    R: [8.314462618, "J/(mol*K)", "molar gas constant"],
    σ: [5.670374419e-8, "W/(m^2*K^4)", "Stefan–Boltzmann constant"],
    "N.A": [6.02214076e23, "mol^-1", "Avogadro constant"],
    "e.c": [1.602176634e-19, "C", "elementary charge"],
    "ε.0": [8.8541878128e-12, "F/m", "electric constant"],
    "μ.0": [1.25663706212e-6, "H/m", "magnetic constant"],
    "m.u": [1.6605390666e-27, "kg", "atomic mass constant"],
    "m.e": [9.1093837015e-31, "kg", "electron mass"],
    "G.N": [6.6743e-11, "m^3/(kg*s^2)", "gravitational constant"],
  } as const),
);
