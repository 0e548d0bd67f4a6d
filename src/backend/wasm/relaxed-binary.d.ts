/** The bulk kernels for engines with relaxed SIMD. The build writes this module. */
export const binary: string;
