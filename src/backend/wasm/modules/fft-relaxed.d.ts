// The build writes this file from assembly/fft, and the module's code as "binary".

export const binary: string;
