// Loaded before a command: presses Ctrl-C as soon as a sweep has kept its third piece of work.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

const write = fs.writeFileSync;
let kept = 0;

fs.writeFileSync = (file, ...rest) => {
  write(file, ...rest);
  if (String(file).includes("sweeps") && ++kept === 3) process.kill(process.pid, "SIGINT");
};
syncBuiltinESMExports();
