/** Reads an export of an RJSF package. In plain Node, RJSF 5 has its named exports only under `default`. */
export function exportOf<Module extends object, Name extends keyof Module>(module: Module, name: Name): Module[Name] {
  return name in module ? module[name] : (module as unknown as { default: Module }).default[name];
}
