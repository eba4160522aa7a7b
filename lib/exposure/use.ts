// How a radio is used. Inventories state it, and editions give limits by it.

export const STATIONS = ["handheld", "mobile", "fixed", "access point", "point-to-point", "base"] as const;
export type Station = (typeof STATIONS)[number];

export type BodyPart = "head" | "body" | "limb" | "implant";

/** Nearer than this a device is portable, not mobile, in 47 CFR 2.1093 and every built-in edition. */
export const PORTABLE_BELOW_CM = 20;
