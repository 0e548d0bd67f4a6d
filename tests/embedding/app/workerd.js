import { report } from "./report.js";

export default { test: () => console.log(report()) };
