// scripts/portable.js supplies this module.
declare module "twinlab:translated-kernel" {
  export default function instantiate(imports: object): unknown;
}
