// The build puts workerpool's code in the place of this import, without its requests for Node's modules. So no bundler has
// to be told what to do about those.

export { Transfer, pool, worker } from "workerpool";
