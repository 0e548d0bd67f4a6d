/** The compiled kernels, in the form that `compile` takes. The build writes this module. */
export const binary: string;
