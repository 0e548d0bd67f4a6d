// The build writes this file from assembly/bulk, and the module's code as "binary".

export const binary: string;
