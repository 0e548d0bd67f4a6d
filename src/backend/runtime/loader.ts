// The build puts the loader's own code in this module. scripts/build.ts says why.

export { instantiateSync } from "@assemblyscript/loader";
