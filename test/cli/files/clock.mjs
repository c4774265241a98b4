// The service has no option for its clock, so this module stops that of each thread at `NOW`.
globalThis.Date = new Proxy(Date, {
  construct: (Real, args) => new Real(...(args.length > 0 ? args : [process.env.NOW])),
});

export const rules = [{ type: 'unused', check: () => true }];
