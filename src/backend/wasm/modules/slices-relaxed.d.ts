// The build writes this file from assembly/slices, and the module's code as "binary".

export const binary: string;
